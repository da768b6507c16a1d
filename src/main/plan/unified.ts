/** The hunks of a unified diff, from edits. */
import { countOf } from '../text/bytes'
import { encode, type Text } from '../text'
import type { Edit } from '../perl/runner'
import { DiffWriter } from './diff-writer'
import { difference } from './difference'
import { splice, splicedLength } from './edits'

const context = 3
const LF = 0x0a

/** Whole lines of the old text, and the edits in them: from the index `first` up to `last`, which is not one. */
interface Block {
  readonly start: number
  readonly end: number
  readonly first: number
  readonly last: number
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

/** Edits can cancel each other out. */
function changesNothing(text: Buffer, edits: readonly Edit[], { start, end, first, last }: Block): boolean {
  const own = edits.slice(first, last)
  if (splicedLength(text, own) !== text.length) return false
  const lines = text.subarray(start, end)
  const inLines = own.map((edit) => ({ start: edit.start - start, end: edit.end - start, after: edit.after }))
  return splice(lines, inLines).equals(lines)
}

function blocksOf(text: Buffer, edits: readonly Edit[]): Block[] {
  const blocks: Block[] = []
  for (let index = 0; index < edits.length;) {
    const first = index
    const start = lineStart(text, edits[index]?.start ?? 0)
    let [end, read, midLine] = [edits[index]?.start ?? 0, start, false]
    // An edit belongs to the block if it is on the block's last line, or starts the next.
    for (let edit = edits[index]; edit && edit.start <= end; edit = edits[++index]) {
      if (edit.after !== '') midLine = !edit.after.endsWith('\n')
      else if (edit.start > read) midLine = text[edit.start - 1] !== LF
      read = edit.end
      const atLineStart = read === 0 || text[read - 1] === LF
      end = atLineStart && !midLine ? read : read < end ? end : lineEnd(text, read)
    }
    const block = { start, end, first, last: index }
    if (!changesNothing(text, edits, block)) blocks.push(block)
  }
  return blocks
}

function move(text: Buffer, from: number, direction: 1 | -1, lines: number, limit = text.length): number {
  let at = from
  for (let left = lines; left > 0 && (direction > 0 ? at < limit : at > 0); left--)
    at = direction > 0 ? lineEnd(text, at) : lineStart(text, at - 1)
  return at
}

const range = (first: number, length: number): string => `${length === 0 ? first - 1 : first},${length}`

function writeBlock(writer: DiffWriter, text: Buffer, edits: readonly Edit[], block: Block): void {
  writer.lines('-', text, block.start, block.end)
  let read = block.start
  for (const { start, end, after } of edits.slice(block.first, block.last)) {
    writer.bytes('+', text, read, start)
    writer.string('+', after)
    read = end
  }
  writer.lines('+', text, read, block.end)
}

function unified(text: Buffer, edits: readonly Edit[], lines: readonly number[] = []): Buffer {
  const blocks = blocksOf(text, edits)
  const writer = new DiffWriter()
  let [line, counted, growth] = [1, 0, 0]
  for (let index = 0; index < blocks.length;) {
    const { start = 0, first = 0 } = blocks[index] ?? {}
    let read = move(text, start, -1, context)
    const known = lines[first]
    line = known ? known - countOf(text, LF, read, start) : line + countOf(text, LF, counted, (counted = read))
    const isNear = (block: Block): boolean => block.start <= move(text, read, 1, 2 * context, block.start)
    for (let block = blocks[index]; block && isNear(block); block = blocks[++index]) {
      writer.lines(' ', text, read, block.start)
      writeBlock(writer, text, edits, block)
      read = block.end
    }
    writer.lines(' ', text, read, move(text, read, 1, context))
    const { oldLines, newLines } = writer
    writer.endHunk(`@@ -${range(line, oldLines)} +${range(line + growth, newLines)} @@\n`)
    growth += newLines - oldLines
  }
  return writer.written
}

/**
 * The diff is of the file's own bytes, and the edits are of its text. The `lines` of the edits
 * spare counting them.
 */
export function diffOf(bytes: Buffer, text: Text, edits: readonly Edit[], lines?: readonly number[]) {
  if (text.data === bytes) return unified(bytes, edits, lines)
  const encoded = encode(text, splice(text.data, edits))
  return 'reason' in encoded ? encoded : unified(bytes, difference(bytes, encoded, false))
}
