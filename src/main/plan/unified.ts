/** The hunks of a unified diff, from edits. All texts here are strings of bytes. */
import type { Edit } from '../perl/runner'

const context = 3

/** Whole lines of the old text, and what they become. */
interface Block {
  readonly start: number
  readonly end: number
  readonly after: string
}

const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1)
const lineEnd = (text: string, at: number): number => text.indexOf('\n', at) + 1 || text.length
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []

function blocksOf(text: string, edits: readonly Edit[]): Block[] {
  const blocks: Block[] = []
  for (let index = 0; index < edits.length;) {
    let end = edits[index]?.start ?? 0
    const start = lineStart(text, end)
    let [read, after, midLine] = [start, '', false]
    // An edit belongs to the block if it is on the block's last line, or starts the next.
    for (let edit = edits[index]; edit && edit.start <= end; edit = edits[++index]) {
      const added = text.slice(read, edit.start) + edit.after
      after += added
      if (added !== '') midLine = !added.endsWith('\n')
      read = edit.end
      const atLineStart = read === 0 || text[read - 1] === '\n'
      end = atLineStart && !midLine ? read : read < end ? end : lineEnd(text, read)
    }
    blocks.push({ start, end, after: after + text.slice(read, end) })
  }
  return blocks
}

const marked = (sign: string, lines: readonly string[]): string =>
  lines.map((line) => (line.endsWith('\n') ? sign + line : `${sign}${line}\n\\ No newline at end of file\n`)).join('')

function move(text: string, at: number, direction: 1 | -1, lines: number): number {
  for (let left = lines; left > 0 && (direction > 0 ? at < text.length : at > 0); left--)
    at = direction > 0 ? lineEnd(text, at) : lineStart(text, at - 1)
  return at
}

const range = (first: number, length: number): string => `${length === 0 ? first - 1 : first},${length}`

export function unified(text: string, edits: readonly Edit[]): string {
  const blocks = blocksOf(text, edits).filter(({ start, end, after }) => text.slice(start, end) !== after)
  let [result, line, counted, growth] = ['', 1, 0, 0]
  for (let index = 0; index < blocks.length;) {
    let read = move(text, blocks[index]?.start ?? 0, -1, context)
    for (; counted < read; line++) counted = lineEnd(text, counted)
    let [body, old, fresh] = ['', 0, 0]
    const add = (sign: ' ' | '-' | '+', part: string): void => {
      const lines = linesOf(part)
      body += marked(sign, lines)
      if (sign !== '+') old += lines.length
      if (sign !== '-') fresh += lines.length
    }
    for (let block = blocks[index]; block && block.start <= move(text, read, 1, 2 * context); block = blocks[++index]) {
      add(' ', text.slice(read, block.start))
      add('-', text.slice(block.start, block.end))
      add('+', block.after)
      read = block.end
    }
    add(' ', text.slice(read, move(text, read, 1, context)))
    result += `@@ -${range(line, old)} +${range(line + growth, fresh)} @@\n${body}`
    growth += fresh - old
  }
  return result
}
