/** The accepted hunks and renames as a patch that `git apply` takes. It is of the files' own bytes. */
import { join } from 'node:path'
import { setImmediate as pause } from 'node:timers/promises'
import fastGlob from 'fast-glob'
import { UserError } from '@shared/errors'
import type { Rename } from '@shared/plan'
import { fs } from '../files/disk'
import { readFile } from '../files/read'
import { encode } from '../files/text'
import { difference } from './edits/difference'
import { splice } from './edits/edits'
import type { Decisions, Plan, PlanFile } from './plan'
import { pathAfter } from './renames'
import { acceptedEdits } from './rewrite'
import { unified } from './unified'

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

function hunksOf(root: string, file: PlanFile, decisions: Decisions): string {
  const refuse = (message: string): never => {
    throw new UserError(`${file.path}: ${message}`)
  }
  const bytes = readFile(root, file.path)
  if ('reason' in bytes) return refuse(bytes.message)
  const accepted = acceptedEdits(file, bytes, decisions)
  if ('reason' in accepted) return refuse(accepted.message)
  const { text, edits } = accepted
  if (text.data === bytes) return unified(bytes.toString('latin1'), edits)
  const encoded = encode(text, splice(text.data, edits))
  return 'reason' in encoded
    ? refuse(encoded.message)
    : unified(bytes.toString('latin1'), difference(bytes, encoded, false))
}

/** git knows only files, so a folder's rename is that of everything in it. */
async function movedBy(root: string, { from, kind }: Rename): Promise<string[]> {
  if (kind === 'file') return [from]
  const options = {
    cwd: join(root, from),
    dot: true,
    onlyFiles: false,
    followSymbolicLinks: false,
    objectMode: true,
    fs
  } as const
  return (await fastGlob('**', options))
    .filter(({ dirent }) => !dirent.isDirectory())
    .map(({ path }) => `${from}/${path}`)
}

function hasAccepted(file: PlanFile, decisions: Decisions): boolean {
  for (let index = 0; index < file.hunks.length; index++) if (decisions.accepts(file, index)) return true
  return false
}

export async function* patch(plan: Plan, decisions: Decisions): AsyncIterable<Buffer> {
  const renames = plan.renames.filter((rename) => decisions.acceptsRename(rename))
  const after = pathAfter(renames)
  const files = new Map(plan.files.filter((file) => hasAccepted(file, decisions)).map((file) => [file.path, file]))
  const moved = (await Promise.all(renames.map((rename) => movedBy(plan.root, rename)))).flat()

  let piece = ''
  for (const from of [...new Set([...files.keys(), ...moved])].sort()) {
    const [to, file] = [after(from), files.get(from)]
    const hunks = file ? hunksOf(plan.root, file, decisions) : ''
    // git reads the paths of its own format from the top of the repository, and plain ones from where it is run.
    if (renames.length > 0 && (hunks || to !== from))
      piece += `diff --git ${quoted(`a/${from}`)} ${quoted(`b/${to}`)}\n`
    if (to !== from)
      piece += `${hunks ? '' : 'similarity index 100%\n'}rename from ${quoted(from)}\nrename to ${quoted(to)}\n`
    if (hunks) piece += `--- ${label(`a/${from}`)}\n+++ ${label(`b/${to}`)}\n${hunks}`
    if (piece.length < pieceBytes) continue
    yield Buffer.from(piece, 'latin1')
    piece = ''
    await pause()
  }
  if (piece) yield Buffer.from(piece, 'latin1')
}
