/** The accepted hunks and renames as a patch that `git apply` takes. It is of the files' own bytes. */
import { setImmediate as pause } from 'node:timers/promises'
import { UserError } from '@shared/model/errors'
import { readFile } from '../files/read'
import { acceptAll, type Decisions, type Plan, type PlanFile } from './plan'
import { filesBelow, pathAfter } from './renames'
import { acceptedEdits } from './rewrite'
import { diffOf } from './unified'

const pieceBytes = 256 * 1024

/** A path as git writes it, as a string of bytes. */
function quoted(path: string): string {
  const bytes = Buffer.from(path).toString('latin1')
  const escaped = bytes.replace(
    // eslint-disable-next-line no-control-regex
    /[\x00-\x1f\x7f"\\]/g,
    (char) => `\\${/["\\]/.test(char) ? char : char.charCodeAt(0).toString(8).padStart(3, '0')}`
  )
  return escaped === bytes ? bytes : `"${escaped}"`
}

/** The tab tells where a name with spaces ends. */
const label = (path: string): string => quoted(path) + (path.includes(' ') ? '\t' : '')

function headOf(from: string, to: string, changed: boolean, gitFormat: boolean): Buffer {
  let head = ''
  // git reads the paths of its own format from the top of the repository, and plain ones from where it is run.
  if (gitFormat && (changed || to !== from)) head += `diff --git ${quoted(`a/${from}`)} ${quoted(`b/${to}`)}\n`
  if (to !== from)
    head += `${changed ? '' : 'similarity index 100%\n'}rename from ${quoted(from)}\nrename to ${quoted(to)}\n`
  if (changed) head += `--- ${label(`a/${from}`)}\n+++ ${label(`b/${to}`)}\n`
  return Buffer.from(head, 'latin1')
}

function hunksOf(root: string, file: PlanFile, decisions: Decisions): Uint8Array {
  if (file.diff && decisions === acceptAll) return file.diff
  const refuse = (message: string): never => {
    throw new UserError(`${file.path}: ${message}`)
  }
  const bytes = readFile(root, file.path)
  if ('reason' in bytes) return refuse(bytes.message)
  const accepted = acceptedEdits(file, bytes, decisions)
  if ('reason' in accepted) return refuse(accepted.message)
  const diff = diffOf(bytes, accepted.text, accepted.edits)
  return 'reason' in diff ? refuse(diff.message) : diff
}

function hasAccepted(file: PlanFile, decisions: Decisions): boolean {
  for (let index = 0; index < file.hunks.length; index++) if (decisions.accepts(file, index)) return true
  return false
}

export async function* patch(plan: Plan, decisions: Decisions): AsyncIterable<Buffer> {
  const renames = plan.renames.filter((rename) => decisions.acceptsRename(rename))
  const after = pathAfter(renames)
  const files = new Map(plan.files.filter((file) => hasAccepted(file, decisions)).map((file) => [file.path, file]))
  const fromsOf = (folders: boolean): string[] =>
    renames.filter(({ kind }) => (kind === 'folder') === folders).map(({ from }) => from)
  // git knows only files, so a folder's rename is that of everything in it.
  const moved = [...fromsOf(false), ...filesBelow(plan.root, fromsOf(true))]

  let [pieces, size] = [[] as Uint8Array[], 0]
  for (const from of [...new Set([...files.keys(), ...moved])].sort()) {
    const file = files.get(from)
    const hunks = file ? hunksOf(plan.root, file, decisions) : Buffer.alloc(0)
    pieces.push(headOf(from, after(from), hunks.length > 0, renames.length > 0), hunks)
    size += hunks.length
    if (size < pieceBytes) continue
    yield Buffer.concat(pieces)
    ;[pieces, size] = [[], 0]
    await pause()
  }
  if (pieces.some(({ length }) => length > 0)) yield Buffer.concat(pieces)
}
