/** What a batch did to one file, as text and edits. */
import type { Entry } from '../journal/format'
import { confirmed, snapshotUpTo } from '../journal/guard'
import type { Journal } from '../journal/journal'
import { Refusal } from '../journal/refusal'
import { difference } from '../plan/difference'
import { decode, type Text } from '../text'
import { edited, type HunkEdit } from './merge/edits'

export interface BatchText {
  readonly old: Text
  readonly new: Text
  /** Of the old text. */
  readonly edits: readonly HunkEdit[]
}

export const asString = ({ data }: Text): string => data.toString('latin1')

/** Undefined for a binary file. */
export function textOf(bytes: Buffer, encoding: string | null): Text | undefined {
  const chosen = decode(bytes, encoding ?? undefined)
  const text = 'reason' in chosen ? decode(bytes) : chosen
  return 'reason' in text ? undefined : text
}

/** From the journal, which does not always keep it. */
export function newBytesOf(journal: Journal, entry: Entry): Buffer {
  if (journal.newSpan(entry.new).length < entry.new.size && journal.header.confidential) {
    const why = 'as it may hold values from a file or the environment'
    throw new Refusal(
      'stale',
      `It has changed since, and the history does not keep the text that the batch wrote, ${why}.`
    )
  }
  if (!entry.source) return journal.newBytes(entry, journal.oldBytes(entry))
  const source = snapshotUpTo(confirmed(journal.header.root, entry.source.path), Infinity)
  if (source?.hash === entry.source.hash) return journal.newBytes(entry, source.bytes)
  throw new Refusal('stale', 'It has changed since, and the history does not keep the text of a copy.')
}

/** Undefined for a batch that did not store them, or if they do not lead from the one text to the other. */
function storedEdits(stored: Buffer | undefined, old: string, next: string): HunkEdit[] | undefined {
  if (!stored) return undefined
  let [shift, id] = [0, -1]
  const edits = Array.from({ length: Math.floor(stored.length / 12) }, (_, index) => {
    const [start, end, size] = [0, 4, 8].map((at) => stored.readUInt32LE(index * 12 + at)) as [number, number, number]
    const after = next.slice(start + shift, start + shift + size)
    shift += size - (end - start)
    // Two hunks start at one place if the first only inserts.
    return { start, end, after, ids: [(id = Math.max(start, id + 1))] }
  })
  return edited(old, edits) === next ? edits : undefined
}

/** Undefined if either side is binary. */
export function batchText(journal: Journal, entry: Entry, newBytes: Buffer): BatchText | undefined {
  const [old, next] = [textOf(journal.oldBytes(entry), entry.encoding), textOf(newBytes, entry.encoding)]
  if (!old || !next) return undefined
  const edits =
    storedEdits(journal.editsOf(entry), asString(old), asString(next)) ??
    difference(old.data, next.data, old.encoding !== 'bytes').map((edit) => ({ ...edit, ids: [edit.start] }))
  return { old, new: next, edits }
}
