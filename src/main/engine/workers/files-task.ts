/** Reads files, runs the rules on them, and packs the hunks. */
import { utf8 } from '@shared/model/encodings'
import type { Skip } from '@shared/model/plan'
import { slabs, type Room } from '../../text/bytes'
import { fs } from '../../disk/fs'
import { endingsOf } from '../../text/endings'
import { hashOf } from '../../disk/hash'
import { encode } from '../../text'
import { splicedLength, type RuleEdit } from '../../plan/edits'
import { lineNumbersOf, packHunks } from '../../plan/hunks'
import { nameRange } from '../../plan/names'
import { diffOf } from '../../plan/unified'
import type { Draft } from './draft'
import type { WorkerJob } from './job'
import { noNotes } from './notes'
import type { PackedFile, Setup, Tasks } from './protocol'
import { ownTextTests, readDrafts, type FileText } from './read-drafts'

function identityOf(root: string, path: string): string | undefined {
  const stat = fs.statSync(`${root}/${path}`, { bigint: true, throwIfNoEntry: false })
  return stat && stat.nlink > 1 ? `${stat.dev}:${stat.ino}` : undefined
}

function namesAround({ programs, context }: Setup, text: Buffer, edits: readonly RuleEdit[]): string[] {
  const named = new Set(programs.filter((program) => program.named).map(({ rule }) => rule))
  if (named.size === 0) return []
  return edits.map(({ rule, start, end }) =>
    named.has(rule) ? text.toString('latin1', ...nameRange(text, start, end, context.bytes)) : ''
  )
}

const copyTo = (target: Buffer, bytes: Buffer): Buffer => (target.set(bytes), target)

function pack(job: WorkerJob, draft: Draft, { bytes, text }: FileText, room: Room): PackedFile | Skip {
  const { root, diffs } = job.setup
  const { path, edits } = draft
  const encoded = text.encoding === utf8 ? bytes : encode(text, draft.text)
  if ('reason' in encoded) return { path, ...encoded }
  const endings = endingsOf(text.data)
  const lines = lineNumbersOf(text.data, edits, endings)
  // A diff knows no lines that end in CR.
  const diff = diffs ? diffOf(bytes, text, edits, endings.usual === '\r' ? undefined : lines) : undefined
  if (diff && 'reason' in diff) return { path, ...diff }
  return {
    path,
    diff: diff && copyTo(room(diff.length), diff),
    hash: hashOf(bytes),
    encoding: text.encoding,
    guessed: text.guessed,
    emptied: text.data.length > 0 && splicedLength(text.data, edits) === 0,
    role: job.roles.of(path, bytes),
    packed: packHunks(text.data, edits, endings, lines, room, namesAround(job.setup, text.data, edits)),
    identity: identityOf(root, path)
  }
}

export function filesTask(job: WorkerJob, items: ReadonlyArray<Tasks['files']['item']>): Tasks['files']['result'] {
  const [files, notes, room] = [[] as PackedFile[], noNotes(), slabs()]
  const tests = ownTextTests(job.setup)
  const unmatched: string[] = []
  readDrafts(job, items, {
    onUnmatched: job.setup.listsUnmatched ? (path) => unmatched.push(path) : undefined,
    onSkip: (skip) => notes.skipped.push(skip),
    onDrafts(drafts, texts) {
      job.run(drafts, notes, tests)
      for (const [draft, text] of texts) {
        if (draft.failure || draft.edits.length === 0) continue
        const file = pack(job, draft, text, room)
        if ('reason' in file) notes.skipped.push(file)
        else files.push(file)
      }
    }
  })
  return { files, unmatched, notes }
}
