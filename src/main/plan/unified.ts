/** The hunks of a unified diff, from edits. */
import { countOf } from '../text/bytes'
import { encode, type Text } from '../text'
import type { Edit } from '../perl/runner'
import { difference } from './difference'
import { splice } from './edits'

const context = 3
const LF = 0x0a

/** Whole lines of the old text, and what they become. */
interface Block {
  readonly start: number
  readonly end: number
  /** Bytes, one to a character. */
  readonly after: string
  /** Which edit is its first. */
  readonly edit: number
}

// Lines are short, and for them a loop is quicker than a call into Node.
function lineStart(text: Buffer, from: number): number {
  let at = from
  while (at > 0 && text[at - 1] !== LF) at--
  return at
}

function lineEnd(text: Buffer, from: number): number {
  let at = from
  while (at < text.length && text[at++] !== LF);
  return at
}

function blocksOf(text: Buffer, edits: readonly Edit[]): Block[] {
  const blocks: Block[] = []
  for (let index = 0; index < edits.length;) {
    const first = index
    const start = lineStart(text, edits[index]?.start ?? 0)
    let [end, read, after, midLine] = [edits[index]?.start ?? 0, start, '', false]
    // An edit belongs to the block if it is on the block's last line, or starts the next.
    for (let edit = edits[index]; edit && edit.start <= end; edit = edits[++index]) {
      after += text.toString('latin1', read, edit.start) + edit.after
      if (edit.after !== '') midLine = !edit.after.endsWith('\n')
      else if (edit.start > read) midLine = text[edit.start - 1] !== LF
      read = edit.end
      const atLineStart = read === 0 || text[read - 1] === LF
      end = atLineStart && !midLine ? read : read < end ? end : lineEnd(text, read)
    }
    after += text.toString('latin1', read, end)
    if (after.length !== end - start || after !== text.toString('latin1', start, end))
      blocks.push({ start, end, after, edit: first })
  }
  return blocks
}

function move(text: Buffer, from: number, direction: 1 | -1, lines: number, limit = text.length): number {
  let at = from
  for (let left = lines; left > 0 && (direction > 0 ? at < limit : at > 0); left--)
    at = direction > 0 ? lineEnd(text, at) : lineStart(text, at - 1)
  return at
}

/** The body of one hunk, and how many lines it has on each side. */
class Body {
  text = ''
  old = 0
  fresh = 0

  add(sign: ' ' | '-' | '+', part: string): void {
    for (let start = 0, end; start < part.length; start = end) {
      end = part.indexOf('\n', start) + 1
      this.text += sign + (end > 0 ? part.slice(start, end) : `${part.slice(start)}\n\\ No newline at end of file\n`)
      end ||= part.length
      if (sign !== '+') this.old++
      if (sign !== '-') this.fresh++
    }
  }
}

const range = (first: number, length: number): string => `${length === 0 ? first - 1 : first},${length}`

function unified(text: Buffer, edits: readonly Edit[], lines: readonly number[] = []): string {
  const blocks = blocksOf(text, edits)
  let [result, line, counted, growth] = ['', 1, 0, 0]
  for (let index = 0; index < blocks.length;) {
    const { start: first = 0, edit = 0 } = blocks[index] ?? {}
    let read = move(text, first, -1, context)
    const known = lines[edit]
    line = known ? known - countOf(text, LF, read, first) : line + countOf(text, LF, counted, (counted = read))
    const body = new Body()
    const isNear = ({ start }: Block): boolean => start <= move(text, read, 1, 2 * context, start)
    for (let block = blocks[index]; block && isNear(block); block = blocks[++index]) {
      body.add(' ', text.toString('latin1', read, block.start))
      body.add('-', text.toString('latin1', block.start, block.end))
      body.add('+', block.after)
      read = block.end
    }
    body.add(' ', text.toString('latin1', read, move(text, read, 1, context)))
    result += `@@ -${range(line, body.old)} +${range(line + growth, body.fresh)} @@\n${body.text}`
    growth += body.fresh - body.old
  }
  return result
}

/**
 * The diff is of the file's own bytes, one to a character, and the edits are of its text. The `lines` of the edits
 * spare counting them.
 */
export function diffOf(bytes: Buffer, text: Text, edits: readonly Edit[], lines?: readonly number[]) {
  if (text.data === bytes) return unified(bytes, edits, lines)
  const encoded = encode(text, splice(text.data, edits))
  return 'reason' in encoded ? encoded : unified(bytes, difference(bytes, encoded, false))
}
