/** Lists of edits: in order, never overlapping, in the offsets of the text that they apply to. */
import type { Edit } from '../perl/runner'

/** An edit and where it came from. */
export interface RuleEdit extends Edit {
  /** Index into `recipe.rules`. */
  readonly rule: number
  /** The rule saw line endings as they are. */
  readonly raw: boolean
}

const growth = ({ start, end, after }: Edit): number => after.length - (end - start)

export const splicedLength = (text: Buffer, edits: readonly Edit[]): number =>
  edits.reduce((length, edit) => length + growth(edit), text.length)

export function splice(text: Buffer, edits: readonly Edit[]): Buffer {
  const result = Buffer.allocUnsafe(splicedLength(text, edits))
  let [read, written] = [0, 0]
  for (const { start, end, after } of edits) {
    written += text.copy(result, written, read, start)
    written += result.write(after, written, 'latin1')
    read = end
  }
  text.copy(result, written, read)
  return result
}

export const areInOrder = (edits: readonly Pick<Edit, 'start' | 'end'>[], length: number): boolean =>
  edits.every(({ start, end }, index) => start >= (edits[index - 1]?.end ?? 0) && end >= start && end <= length)

export const changesText = (text: Buffer, edit: Edit): boolean =>
  growth(edit) !== 0 || text.toString('latin1', edit.start, edit.end) !== edit.after

/**
 * One list that does what `first` and then `second` do. `middle` is the text between the two. Edits that overlap
 * become one; edits that only touch stay apart.
 *
 * Law: splice(text, compose(first, middle, second)) equals splice(middle, second).
 */
export function compose(first: readonly RuleEdit[], middle: Buffer, second: readonly RuleEdit[]): RuleEdit[] {
  const result: RuleEdit[] = []
  // How far `middle` has shifted against the original, after the edits of `first` taken so far.
  let shift = 0
  let [i, j] = [0, 0]
  while (i < first.length || j < second.length) {
    const members: RuleEdit[] = []
    const later: RuleEdit[] = []
    const shiftBefore = shift
    let [from, to] = [0, 0]
    for (;;) {
      const [one, other] = [first[i], second[j]]
      const oneAt = one ? one.start + shift : Infinity
      // At one place, what is empty in `middle` goes first: it only touches the other.
      const takeOne = one && (!other || oneAt < other.start || (oneAt === other.start && other.end > other.start))
      const edit = takeOne ? one : other
      const at = takeOne ? oneAt : (other?.start ?? Infinity)
      if (!edit || (members.length > 0 && at >= to)) break
      if (members.push(edit) === 1) from = to = at
      if (takeOne) {
        to = Math.max(to, at + edit.after.length)
        shift += growth(edit)
        i++
      } else {
        to = Math.max(to, edit.end)
        later.push({ ...edit, start: edit.start - from, end: edit.end - from })
        j++
      }
    }
    result.push({
      start: from - shiftBefore,
      end: to - shift,
      after: splice(middle.subarray(from, to), later).toString('latin1'),
      rule: members.reduce((least, { rule }) => Math.min(least, rule), Infinity),
      raw: members.some(({ raw }) => raw)
    })
  }
  return result
}
