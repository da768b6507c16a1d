/** Reads files for the index. */
import { isAscii } from 'node:buffer'
import { readFile } from '../../files/read'
import { stampsOf, wasSettled } from '../../disk/stamp'
import { decode } from '../../text'
import { summaryOf } from '../../search/summary'
import type { WorkerJob } from './job'
import type { IndexEntry } from './protocol'

/** A preview may be waiting for this worker. */
const turnMs = 25
const largestBytes = 32 * 1024 * 1024

function entryOf({ setup, tools }: WorkerJob, path: string): IndexEntry | null {
  // The stamp comes first, so that a change during the reading voids the entry.
  const stamp = [...stampsOf(setup.root, [path])]
  if (!wasSettled(stamp, Date.now()) || (stamp[2] ?? 0) > largestBytes) return null
  const bytes = readFile(setup.root, path, tools.scanner.room)
  if ('reason' in bytes) return null
  const text = decode(bytes)
  if ('reason' in text) return text.reason === 'binary' ? { stamp, summary: null, ascii: false } : null
  return { stamp, summary: summaryOf(text.data), ascii: isAscii(text.data) }
}

/** Gives the entries of the first files, as many as one turn allows. */
export function indexTask(job: WorkerJob, paths: readonly string[]): Array<IndexEntry | null> {
  const entries: Array<IndexEntry | null> = []
  const until = performance.now() + turnMs
  for (const path of paths) {
    entries.push(entryOf(job, path))
    if (performance.now() > until) break
  }
  return entries
}
