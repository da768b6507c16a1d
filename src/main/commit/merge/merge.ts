/**
 * Carries edits through later changes to their text, word by word.
 *
 * Laws: if nothing has changed, the edits come out as they went in. Whatever lies outside the hunks that come out
 * stays as the later text has it.
 */
import { endingsOf } from '../../text/endings'
import { conflictAround, type Stretch } from './conflict'
import { edited, type HunkEdit, inWholeWords, piecesOf } from './edits'
import { place } from './place'
import { tokensIn } from './tokens'
import { Trace } from './trace'

/** An edit of the later text. */
export interface MergedHunk extends HunkEdit {
  /** Later work touched its words. This is what stood there before that work. */
  readonly conflict?: string
}

export interface Merged {
  readonly hunks: readonly MergedHunk[]
  /** The ids of the edits that later work has made already. */
  readonly done: readonly number[]
}

/** Edits, and where they are in both texts. A conflict has no `after` yet. */
interface Found {
  readonly edits: HunkEdit[]
  readonly written: Stretch
  readonly now: Stretch
  readonly after?: string
}

/** If the file has been given other line endings, the text and its edits get them too. */
function withEndingsOf(now: string, text: string, edits: readonly HunkEdit[]) {
  const [from, to] = [text, now].map((each) => endingsOf(Buffer.from(each, 'latin1')).usual)
  if (from === to || !/[\r\n]/.test(now) || !/[\r\n]/.test(text)) return { text, edits }
  const convert = (part: string) => part.replace(from === '\r' ? /\r/g : /\r?\n/g, to!)
  let converted = ''
  const moved = edits.map((edit, index) => {
    converted += convert(text.slice(edits[index - 1]?.end ?? 0, edit.start))
    const start = converted.length
    converted += convert(text.slice(edit.start, edit.end))
    return { ...edit, start, end: converted.length, after: convert(edit.after) }
  })
  return { text: converted + convert(text.slice(edits.at(-1)?.end ?? 0)), edits: moved }
}

/** Undefined if there is nothing left to do. */
function find(trace: Trace, edit: HunkEdit): Found | undefined {
  const placed = piecesOf(trace.earlier.text, edit).map((piece) => place(trace, piece))
  const pieces = placed.filter((piece) => typeof piece !== 'string')
  const isInOrder = pieces.every(({ start, end }, index) => start <= end && start >= (pieces[index - 1]?.end ?? 0))
  if (placed.includes('conflict') || !isInOrder) return { edits: [edit], ...conflictAround(trace, edit) }
  if (!pieces[0]) return undefined
  const now = [pieces[0].start, pieces.at(-1)!.end] as const
  return { edits: [edit], written: [edit.start, edit.end], now, after: edited(trace.later.text, pieces, ...now) }
}

const union = (one: Stretch, other: Stretch): Stretch => [Math.min(one[0], other[0]), Math.max(one[1], other[1])]
const overlap = (one: Stretch, other: Stretch) => one[0] < other[1] && other[0] < one[1]

/** In the order of the later text. Those that overlap in either text become one conflict. */
function apart(found: Found[]): Found[] {
  const result: Found[] = []
  for (const next of found.sort((one, other) => one.now[0] - other.now[0] || one.now[1] - other.now[1])) {
    const last = result.at(-1)
    if (!last || (next.now[0] >= last.now[1] && !overlap(last.written, next.written))) result.push(next)
    else {
      for (const edit of next.edits) last.edits.push(edit)
      result[result.length - 1] = {
        edits: last.edits,
        written: union(last.written, next.written),
        now: union(last.now, next.now)
      }
    }
  }
  return result
}

/** Undefined if the later text has what the edits would give, in whatever spacing. */
function conflictOf({ earlier, later }: Trace, found: Found): MergedHunk | undefined {
  const edits = found.edits.sort((one, other) => one.start - other.start)
  const versions = [
    later.text.slice(...found.now),
    earlier.text.slice(...found.written),
    edited(earlier.text, edits, ...found.written)
  ]
  const [nowWords, writtenWords, wantedWords] = versions.map((version) => tokensIn(version).join(' '))
  if (versions[0] === versions[2] || (nowWords === wantedWords && writtenWords !== wantedWords)) return undefined

  // Spacing that all three versions start or end with is left out.
  const shared = (pattern: RegExp, has: (version: string, part: string) => boolean) => {
    const part = pattern.exec(versions[0]!)?.[0] ?? ''
    return versions.every((version) => has(version, part)) ? part.length : 0
  }
  const head = shared(/^[ \t]*(?:\r?\n)?/, (version, part) => version.startsWith(part))
  const tail = shared(/(?<=[\n!-~])[ \t]+$/, (version, part) => version.slice(head).endsWith(part))
  const [, conflict = '', after = ''] = versions.map((version) => version.slice(head, version.length - tail))
  return { start: found.now[0] + head, end: found.now[1] - tail, after, conflict, ids: edits.flatMap(({ ids }) => ids) }
}

/** `edits` are of `written`, and `now` is what later work has made of that text. */
export function merge(written: string, edits: readonly HunkEdit[], now: string): Merged {
  if (written === now) return { hunks: edits, done: [] }
  const base = withEndingsOf(now, written, inWholeWords(written, edits))
  const trace = new Trace(base.text, now)
  const found: Found[] = []
  for (const edit of base.edits) {
    const last = found.at(-1)
    if (last && last.after === undefined && edit.end <= last.written[1] && edit.start < last.written[1])
      last.edits.push(edit)
    else found.push(...[find(trace, edit) ?? []].flat())
  }
  const hunks = apart(found).flatMap((each): MergedHunk | [] => {
    if (each.after === undefined) return conflictOf(trace, each) ?? []
    return { start: each.now[0], end: each.now[1], after: each.after, ids: each.edits.flatMap(({ ids }) => ids) }
  })
  const left = new Set(hunks.flatMap(({ ids }) => ids))
  return { hunks, done: edits.flatMap(({ ids }) => ids).filter((id) => !left.has(id)) }
}
