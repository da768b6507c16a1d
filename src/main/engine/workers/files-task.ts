/** Reads files, runs the rules on them, and packs the hunks. */
import { utf8 } from '@shared/model/encodings'
import { inMegabytes, limits } from '@shared/model/limits'
import type { Skip } from '@shared/model/plan'
import { slabs, type Room } from '../../text/bytes'
import { fs } from '../../disk/fs'
import { endingsOf } from '../../text/endings'
import { hashOf } from '../../disk/hash'
import { readFile } from '../../files/read'
import { decode, encode, type Text } from '../../text'
import { splicedLength } from '../../plan/edits'
import { lineNumbersOf, packHunks } from '../../plan/hunks'
import { diffOf } from '../../plan/unified'
import { Draft } from './draft'
import type { WorkerJob } from './job'
import { noNotes } from './notes'
import type { PackedFile, Setup, Tasks } from './protocol'

/** Texts are held until Perl has seen them; it is called when there is this much. */
const heldBytes = 4 * 1024 * 1024

/** Reused for the texts that are held, since a new buffer for each keeps the garbage collector busy. */
let shelf: Buffer | undefined

function keep(bytes: Buffer, held: number): Buffer {
  shelf ??= Buffer.allocUnsafeSlow(heldBytes)
  if (held + bytes.length > shelf.length) return Buffer.from(bytes)
  return shelf.subarray(held, held + bytes.copy(shelf, held))
}

interface Source {
  readonly bytes: Buffer
  readonly text: Text
}

/** Null if no rule can change the file. If none can change it as it is, none can after the others either. */
function open(job: WorkerJob, path: string, held: number): Source | Skip | null {
  const { scanner } = job.tools
  const read = readFile(job.setup.root, path, scanner.room)
  if ('reason' in read) return read
  const encoding = job.encodingOf(path)
  const anyMayMatch = (text: Buffer, ascii: boolean): boolean =>
    job.prefilters.some(({ mayMatch }) => mayMatch(text.length, ascii))

  // Most files are plain ASCII and hold no match: those are never copied or decoded.
  scanner.load(read)
  const plain = encoding === undefined && scanner.findUnusual(0) === read.length
  if (plain && !anyMayMatch(read, true)) return null

  const bytes = keep(read, held)
  const text = decode(bytes, encoding)
  if ('reason' in text) return { path, ...text }
  if (plain) return { bytes, text }
  scanner.load(text.data)
  return anyMayMatch(text.data, false) ? { bytes, text } : null
}

function identityOf(root: string, path: string): string | undefined {
  const stat = fs.statSync(`${root}/${path}`, { bigint: true, throwIfNoEntry: false })
  return stat && stat.nlink > 1 ? `${stat.dev}:${stat.ino}` : undefined
}

function pack({ root, diffs }: Setup, draft: Draft, { bytes, text }: Source, room: Room): PackedFile | Skip {
  const { path, edits } = draft
  const encoded = text.encoding === utf8 ? bytes : encode(text, draft.text)
  if ('reason' in encoded) return { path, ...encoded }
  const endings = endingsOf(text.data)
  const lines = lineNumbersOf(text.data, edits, endings)
  // A diff knows no lines that end in CR.
  const diff = diffs ? diffOf(bytes, text, edits, endings.usual === '\r' ? undefined : lines) : undefined
  if (typeof diff === 'object') return { path, ...diff }
  return {
    path,
    diff: diff === undefined ? undefined : room(diff.length).fill(diff, 'latin1'),
    hash: hashOf(bytes),
    encoding: text.encoding,
    guessed: text.guessed,
    emptied: text.data.length > 0 && splicedLength(text.data, edits) === 0,
    packed: packHunks(text.data, edits, endings, lines, room),
    identity: identityOf(root, path)
  }
}

export function filesTask(job: WorkerJob, paths: readonly string[]): Tasks['files']['result'] {
  const { context } = job.setup
  const [files, notes] = [[] as PackedFile[], noNotes()]
  const drafts = new Map<number, Draft>()
  const sources = new Map<Draft, Source>()
  const room = slabs()
  let held = 0

  const flush = (): void => {
    job.run(drafts, notes)
    for (const [draft, source] of sources) {
      if (draft.failure || draft.edits.length === 0) continue
      const file = pack(job.setup, draft, source, room)
      if ('reason' in file) notes.skipped.push(file)
      else files.push(file)
    }
    drafts.clear()
    sources.clear()
    held = 0
  }

  for (const [item, path] of paths.entries()) {
    job.reach(item)
    const source = open(job, path, held)
    if (source === null) continue
    if ('reason' in source) notes.skipped.push(source)
    else if (context.carry && held + source.bytes.length > limits.carriedBytes) {
      const message = `Rules that carry their state take ${inMegabytes(limits.carriedBytes)} MB of files at most. Narrow the file filters.`
      notes.skipped.push({ path, reason: 'too-large', message })
    } else {
      const draft = new Draft(path, source.text.data, !context.bytes)
      drafts.set(item, draft)
      sources.set(draft, source)
      held += source.bytes.length
      if (held > heldBytes && !context.carry) flush()
    }
  }
  flush()
  return { files, notes }
}
