/** What a batch did to a file, as rows to show. */
import { join } from 'node:path'
import { diffArrays } from 'diff'
import type { DiffRow, FileDiff } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { decode, stringOf } from '../text'
import type { Entry } from '../journal/format'
import { confirmed, snapshotUpTo } from '../journal/guard'
import { Journal, sizeOfNew } from '../journal/journal'
import { causeOf } from '../journal/refusal'
import { batchFolder } from '../journal/store'

const context = 3
const clipAt = 160

interface Line {
  readonly kind: 'same' | 'removed' | 'added'
  readonly oldLine: number | null
  readonly newLine: number | null
  readonly text: string
  /** The line that it replaces, or that replaces it. */
  readonly partner?: string
}

/** From the file itself while that is as the batch left it, since the journal does not always keep the new text. */
function newBytesOf(journal: Journal, entry: Entry, old: Buffer): Buffer | undefined {
  const now = snapshotUpTo(join(journal.base, journal.locate(entry.path)), sizeOfNew(entry))
  if (now?.hash === entry.new.hash) return now.bytes
  if (journal.newSpan(entry.new).length < entry.new.size) return undefined
  if (!entry.source) return journal.newBytes(entry, old)
  const source = snapshotUpTo(confirmed(journal.header.root, entry.source.path), Infinity)
  return source?.hash === entry.source.hash ? journal.newBytes(entry, source.bytes) : undefined
}

function readable(bytes: Buffer, encoding: string | null): string | undefined {
  const chosen = decode(bytes, encoding ?? undefined)
  const text = 'reason' in chosen ? decode(bytes) : chosen
  return 'reason' in text ? undefined : stringOf(text.data, text.encoding)
}

const linesOf = (text: string) => (text === '' ? [] : text.split(text.includes('\n') ? /(?<=\n)/ : /(?<=\r)/))

/** Runs of lines that stay or change. Where a real diff would take too long, the lines are paired in order. */
function runsOf(old: string[], next: string[]): Array<{ removed: string[]; added: string[] } | { same: string[] }> {
  const changes = diffArrays(old, next, { timeout: 200 })
  if (!changes && old.length !== next.length) return [{ removed: old, added: next }]
  if (!changes) {
    return old.map((line, at) => (line === next[at] ? { same: [line] } : { removed: [line], added: [next[at] ?? ''] }))
  }
  return changes.flatMap((change, at): ReturnType<typeof runsOf> => {
    const following = changes[at + 1]
    if (change.removed) return [{ removed: change.value, added: following?.added ? following.value : [] }]
    if (change.added) return changes[at - 1]?.removed ? [] : [{ removed: [], added: change.value }]
    return [{ same: change.value }]
  })
}

function numbered(old: string[], next: string[]): Line[] {
  let [oldLine, newLine] = [0, 0]
  return runsOf(old, next).flatMap((run): Line[] => {
    if ('same' in run) return run.same.map((text) => ({ kind: 'same', oldLine: ++oldLine, newLine: ++newLine, text }))
    const partner = (lines: string[], at: number) => (run.removed.length === run.added.length ? lines[at] : undefined)
    return [
      ...run.removed.map((text, at): Line => ({
        kind: 'removed',
        oldLine: ++oldLine,
        newLine: null,
        text,
        partner: partner(run.added, at)
      })),
      ...run.added.map((text, at): Line => ({
        kind: 'added',
        oldLine: null,
        newLine: ++newLine,
        text,
        partner: partner(run.removed, at)
      }))
    ]
  })
}

/** Line endings are drawn only where they are what changed. */
function partsOf({ text, partner = text }: Line): [string, string, string] {
  const endingOf = (line: string) => /\r?\n$|\r$|$/.exec(line.slice(-2))?.[0] ?? ''
  const drawn = endingOf(text) !== endingOf(partner)
  const shown = (line: string) =>
    drawn ? line.replace(/\r/g, '␍').replace('\n', '␊') : line.slice(0, line.length - endingOf(line).length)
  const [own, other] = [shown(text), shown(partner)]
  let head = 0
  let tail = 0
  if (own !== other) {
    const limit = Math.min(own.length, other.length)
    while (head < limit && own[head] === other[head]) head++
    while (tail < limit - head && own.at(-1 - tail) === other.at(-1 - tail)) tail++
    // Never between the two halves of a character.
    if (/[\uD800-\uDBFF]/.test(own.charAt(head - 1))) head--
    if (/[\uDC00-\uDFFF]/.test(own.charAt(own.length - tail))) tail--
  } else tail = own.length
  const clip = (part: string, size: number) => (part.length > size ? `${part.slice(0, size)}…` : part)
  const before = head > clipAt ? `…${own.slice(head - clipAt, head)}` : own.slice(0, head)
  return [before, clip(own.slice(head, own.length - tail), clipAt * 10), clip(own.slice(own.length - tail), clipAt * 2)]
}

function rowsOf(lines: readonly Line[], limit: number): FileDiff {
  const isNearChange = (at: number) =>
    lines.slice(Math.max(0, at - context), at + context + 1).some(({ kind }) => kind !== 'same')
  const shown: Array<Line | 'gap'> = []
  for (const [at, line] of lines.entries()) {
    if (isNearChange(at)) shown.push(line)
    else if (shown.length > 0 && shown.at(-1) !== 'gap') shown.push('gap')
  }
  if (shown.at(-1) === 'gap') shown.pop()
  const rows = shown.slice(0, limit).map((line): DiffRow => {
    if (line === 'gap') return { kind: line }
    return { kind: line.kind, oldLine: line.oldLine, newLine: line.newLine, parts: partsOf(line) }
  })
  return { rows, more: shown.length - rows.length }
}

type Texts = { readonly old: string; readonly new: string } | { readonly message: string }

function textsOf(journal: Journal, entry: Entry): Texts {
  try {
    const oldBytes = journal.oldBytes(entry)
    const newBytes = newBytesOf(journal, entry, oldBytes)
    if (!newBytes) {
      const why = journal.header.confidential ? ', as it may hold values from a file or the environment' : ''
      return { message: `The file has changed since, and the history does not keep its new text${why}.` }
    }
    const [old, next] = [oldBytes, newBytes].map((bytes) => readable(bytes, entry.encoding))
    return old === undefined || next === undefined ? { message: 'This is a binary file.' } : { old, new: next }
  } catch (error) {
    return { message: causeOf(error) }
  }
}

/** Reads the journal once, for as many of the batch's files as are then asked for. */
export function batchDiffs(home: string, root: string, id: string): (path: string, limit: number) => FileDiff {
  const journal = Journal.open(batchFolder(home, root, id))
  const entries = new Map(journal.intent.files.map((entry) => [entry.path, entry]))
  return (path, limit) => {
    const entry = entries.get(path)
    if (!entry) throw new UserError(`That batch did not change the text of “${path}”.`)
    const texts = textsOf(journal, entry)
    return 'message' in texts ? texts : rowsOf(numbered(linesOf(texts.old), linesOf(texts.new)), limit)
  }
}

export const batchDiff = (home: string, root: string, id: string, path: string, limit: number): FileDiff =>
  batchDiffs(home, root, id)(path, limit)
