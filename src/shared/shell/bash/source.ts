/** From pasted text to its syntax tree. What came along from a terminal, a web page or a commit message is blanked. */
import { forEachChild, parse, type ParsedScript, type ParseError, type SyntaxNode } from 'unbash'
import { checkLimit } from '../limits'
import { refuse } from '../word'

export interface ShellSource {
  /** Its lines have the same numbers as the pasted ones. */
  readonly text: string
  readonly script: ParsedScript
}

const maxLength = 20_000

/** "Line 3: ", or nothing if there is only one line. */
export const lineLabel = (text: string, offset: number): string =>
  text.trim().includes('\n') ? `Line ${text.slice(0, offset).split('\n').length}: ` : ''

/** A commit message holds its script between two marker lines, and `git log` indents them all. */
function withoutMessage(text: string): string {
  const lines = text.split('\n')
  const begin = lines.findIndex((line) => line.trim() === '-BEGIN VERIFY SCRIPT-')
  const end = lines.findIndex((line) => line.trim() === '-END VERIFY SCRIPT-')
  if (lines.findLastIndex((line) => line.trim() === '-BEGIN VERIFY SCRIPT-') !== begin)
    refuse('The text holds the scripts of several commits. Paste one at a time.')
  const indent = /^\s*/.exec(lines[begin] ?? '')?.[0] ?? ''
  const inside = (line: string): string => (line.startsWith(indent) ? line.slice(indent.length) : line)
  return lines.map((line, index) => (index > begin && (end < 0 || index < end) ? inside(line) : '')).join('\n')
}

function visit(node: SyntaxNode, see: (node: SyntaxNode) => void): void {
  see(node)
  // The offsets in a script with a source of its own are not those of the pasted text.
  if (node.type !== 'Script' || node.source === undefined) forEachChild(node, (child) => visit(child, see))
}

/** Prompts, fences, no-break spaces, and spaces after the backslash that continues a line. */
const clutter = /^[ \t]*(?:[$%] (?=\S)|```\w*[ \t]*$)|\u00a0|(?<=(?<!\\)\s)\\(?:[ \t]+$|(?![^]))/gm

function withoutClutter(text: string): string {
  const unfenced = text.replace(/^\s*```\w*[ \t]*\n[^]*\n[ \t]*```\s*$/, (all) => all.replace(/^[ \t]*```\w*/gm, ''))
  const quoted = new Uint8Array(unfenced.length)
  // A prompt can hide the quotes after it from the parser, so the first one goes before that looks.
  const bare = unfenced.replace(/^(\s*)[$%] (?=\S)/, '$1  ')
  visit(parse(bare), ({ type, pos, end }) => void (/Quoted$|^HereDocBody$/.test(type) && quoted.fill(1, pos, end)))
  return bare.replace(clutter, (found, at: number) => {
    if (quoted[at]) return found
    return found.startsWith('\\') && at + found.length < bare.length
      ? '\\'.padStart(found.length)
      : ' '.repeat(found.length)
  })
}

function problemOf({ message }: ParseError): string {
  const unclosed = /^unterminated (.*)/.exec(message)?.[1]
  if (unclosed) return `A ${unclosed} is opened and never closed. Paste the whole command.`
  const advice = /token '[()]'/.test(message)
    ? 'If it belongs to the program, put the program in single quotes.'
    : 'Paste the whole command.'
  return `A shell could not read this: ${message}. ${advice}`
}

/** The parser reads the inside of each `$(…)` anew, which takes seconds if hundreds are nested. */
function substitutionDepth(text: string): number {
  let [depth, deepest] = [0, 0]
  for (const [bracket] of text.matchAll(/\$\(|\)/g)) {
    depth = Math.max(0, depth + (bracket === ')' ? -1 : 1))
    deepest = Math.max(deepest, depth)
  }
  return deepest
}

export function readSource(pasted: string): ShellSource {
  if (pasted.length > maxLength) refuse('The command is longer than 20,000 characters. Paste it in smaller parts.')
  if (/[\0\ufdd0-\ufdd3]/.test(pasted))
    refuse('The command holds U+0000 or one of U+FDD0 to U+FDD3, which is not text.')
  checkLimit('depth', substitutionDepth(pasted))
  const text = withoutClutter(withoutMessage(pasted.replaceAll('\r\n', '\n')))
  const script = parse(text)
  const errors: ParseError[] = []
  visit(script, (node) => {
    if (node.type === 'Script') errors.push(...(node.errors ?? []))
    if (node.type !== 'Command') return
    const curly = node.args.find((word) => /^[‘’“”]/.test(word.text))
    if (curly)
      refuse(
        `${lineLabel(text, curly.pos)}${curly.text[0]} is a typographic quote, as web pages print them. Retype the quotes as ' or ".`
      )
  })
  const [error] = errors
  return error ? refuse(lineLabel(text, error.pos) + problemOf(error)) : { text, script }
}
