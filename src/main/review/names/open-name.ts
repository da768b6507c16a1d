/** The rows under a name that has been opened. */
import type { MentionRow, NameListRow } from '@shared/model/names'
import type { Rename } from '@shared/model/plan'
import { nameRange } from '../../plan/names'
import type { FileTexts } from '../file-text'
import type { Review } from '../review'
import { isTaken, sharedWith, type ChangedName, type Span } from './changed-names'
import type { Occurrences } from './occurrences'

/** Some rows, of which only those on screen are ever made. */
export interface Section {
  readonly size: number
  readonly rows: (from: number, count: number) => Promise<NameListRow[]>
}

const linesAtFirst = 8
const reach = 60

const sectionOf = <Item>(
  items: readonly Item[],
  rowOf: (item: Item) => NameListRow | Promise<NameListRow>
): Section => ({
  size: items.length,
  rows: (from, count) => Promise.all(items.slice(from, from + count).map(async (item) => rowOf(item)))
})

const fixed = (...rows: NameListRow[]): Section => sectionOf(rows, (row) => row)

async function mentionAt(texts: FileTexts, { file, ...span }: Span): Promise<MentionRow> {
  const [text, { path }] = [await texts.of(file), file]
  if (!text) return { type: 'mention', path, line: null, text: ['', '', `${path} has changed since the preview`] }
  const [start, end] = nameRange(text.data, span.start, span.end, file.encoding === 'bytes')
  const [lead, rest] = [text.upTo(start, reach), text.onFrom(end, 2 * reach)]
  return {
    type: 'mention',
    path,
    line: text.lineAt(start) + 1,
    text: [lead.cut ? `…${lead.text}` : lead.text.trimStart(), text.between(start, end), rest.text]
  }
}

function mentionInPath(name: string, { from }: Rename): MentionRow {
  const path = from.normalize('NFC')
  const at = path.lastIndexOf(name)
  return { type: 'mention', path: from, line: null, text: [path.slice(0, at), name, path.slice(at + name.length)] }
}

function takenSections(review: Review, name: ChangedName): Section[] {
  const changes = (other: ChangedName) => review.tally(other).accepted > 0
  if (!isTaken(name, changes)) return []
  const { becomes, uses } = name
  return [
    fixed({ type: 'taken', becomes, sharedWith: sharedWith(name, changes), uses: uses?.count ?? 0 }),
    sectionOf(uses?.first ?? [], (span) => mentionAt(review.options.texts, span))
  ]
}

function mentionsOf({ options }: Review, parts: Occurrences['parts']): Section['rows'] {
  return (from, count) => {
    const spans: Span[] = []
    for (const { file, hunks } of parts) {
      for (const index of hunks.slice(from, from + count - spans.length)) spans.push({ file, ...file.hunks.at(index) })
      from = Math.max(0, from - hunks.length)
    }
    return Promise.all(spans.map((span) => mentionAt(options.texts, span)))
  }
}

export function sectionsOf(
  review: Review,
  { key, found, changed }: { key: string; found: Occurrences; changed: ChangedName | undefined },
  extent: 'some' | 'all'
): Section[] {
  const most = extent === 'all' || found.count <= linesAtFirst + 2 ? Infinity : linesAtFirst
  const renames = found.renames.slice(0, most / 2)
  const lines = Math.min(found.count - found.renames.length, most - renames.length)
  const hidden = found.count - renames.length - lines
  // Lines that people wrote say more than those of a bundle.
  const parts = [...found.parts].sort((one, other) => Number(!!one.file.role) - Number(!!other.file.role))
  const renameRow = ({ from, to, kind }: Rename): NameListRow => {
    const accepted = review.decisions.acceptsRename({ from, to, kind })
    return {
      type: 'rename',
      path: from,
      to,
      kind,
      accepted,
      branch: null,
      problem: review.listing.context.problems.get(from) ?? null
    }
  }
  return [
    ...(changed ? takenSections(review, changed) : []),
    sectionOf(renames, changed ? renameRow : (rename) => mentionInPath(found.name, rename)),
    { size: lines, rows: changed ? (from, count) => review.rowsOf(parts, from, count) : mentionsOf(review, parts) },
    ...(hidden > 0 ? [fixed({ type: 'more', key, count: hidden })] : [])
  ]
}
