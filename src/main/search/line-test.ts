/**
 * A JavaScript RegExp that passes every short ASCII line in which a Perl pattern can match. It may pass others too.
 * It is built from the start of the pattern for as long as the syntax is known to mean the same in both languages.
 */
import type { ClassItem, PatternNode } from '@shared/perl/pattern'

/** With at most two repeats that can vary, and no nested ones, a line this long cannot make the test run away. */
export const longestTestedLine = 400
const maxOpenRepeats = 2
const maxBranches = 64

const shorthands: Readonly<Record<string, RegExp>> = {
  d: /\d/,
  w: /\w/,
  s: /[\t-\r ]/,
  h: /[\t ]/,
  v: /[\n-\r]/,
  n: /\n/
}
const anchors: Readonly<Record<string, string>> = {
  '^': '^',
  A: '^',
  $: '(?=\\n?$)',
  Z: '(?=\\n?$)',
  // A test of a file's text sees the line without its ending.
  z: '(?=\\n?$)',
  b: '\\b',
  B: '\\B',
  K: ''
}
const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))

/** Whether an ASCII character belongs to the item. Null if that is not known. */
function membership(item: ClassItem, ignoreCase: boolean): ((char: string) => boolean) | null {
  if (item.kind === 'shorthand') {
    const set = shorthands[item.letter.toLowerCase()]
    return set ? (char) => set.test(char) === item.letter >= 'a' : null
  }
  if (item.kind !== 'char' && item.kind !== 'range') return null
  const [low, high] = item.kind === 'char' ? [item.char, item.char] : [item.low, item.high]
  // Some letters beyond ASCII fold to ASCII ones, or to two.
  if (ignoreCase && high > '\x7f') return null
  return (char) =>
    (ignoreCase ? [char.toLowerCase(), char.toUpperCase()] : [char]).some((form) => form >= low && form <= high)
}

class Translation {
  private openRepeats = 0
  private branches = 1
  private readonly captured = new Set<number | string | undefined>()

  constructor(private readonly flags: string) {}

  private oneChar(node: PatternNode): string | null {
    if (node.kind === 'any') return this.flags.includes('s') ? '[^]' : '[^\\n]'
    const items =
      node.kind === 'class'
        ? node.items
        : node.kind === 'char' || node.kind === 'shorthand'
          ? [node]
          : [{ kind: 'unknown' } as const]
    const tests = items.map((item) => membership(item, this.flags.includes('i')))
    if (!tests.every((test) => test !== null)) return null
    const negated = node.kind === 'class' && node.negated
    const members = ascii.filter((char) => tests.some((test) => test(char)) !== negated)
    return `[${members.map((char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`).join('')}]`
  }

  private all(nodes: readonly PatternNode[], separator: string): string | null {
    const parts = nodes.map((node) => this.of(node))
    return parts.includes(null) ? null : `(?:${parts.join(separator)})`
  }

  private branch(ways: number): boolean {
    return (this.branches *= ways) <= maxBranches
  }

  private repeat({ min, max, body }: Extract<PatternNode, { kind: 'repeat' }>): string | null {
    const optional = min === 0 && max === 1
    const source = optional ? this.of(body) : this.oneChar(body)
    const affordable = optional ? this.branch(2) : min === max || ++this.openRepeats <= maxOpenRepeats
    // Lazy and possessive repeats match nowhere that a greedy one does not.
    return source !== null && affordable && min <= max ? `(?:${source}){${min},${max === Infinity ? '' : max}}` : null
  }

  private group(node: Extract<PatternNode, { kind: 'group' }>): string | null {
    // Leaving out a lookaround only lets more through.
    if (/ahead|behind/.test(node.type)) return ''
    const body = node.flags ? null : this.of(node.body)
    if (body === null || node.type !== 'capture') return body
    this.captured.add(node.index)
    return `(?<g${node.index}>${body})`
  }

  of(node: PatternNode): string | null {
    switch (node.kind) {
      case 'sequence':
        return this.all(node.items, '')
      case 'alternatives':
        return this.branch(node.options.length) ? this.all(node.options, '|') : null
      case 'anchor':
        return anchors[node.anchor] ?? null
      case 'repeat':
        return this.repeat(node)
      case 'group':
        return this.group(node)
      case 'backreference':
        return this.captured.has(node.group) ? `\\k<g${node.group}>` : null
      default:
        return this.oneChar(node)
    }
  }
}

/** `tree` has no unknown or variable nodes. The line is tested with its `\n`. */
export function lineTestOf(tree: PatternNode, flags: string): RegExp | null {
  // /n renumbers the groups, and /xx reads classes differently.
  if (/n|x.*x/.test(flags)) return null
  const translation = new Translation(flags)
  let source = ''
  for (const node of tree.kind === 'sequence' ? tree.items : [tree]) {
    const part = translation.of(node)
    if (part === null) break
    source += part
  }
  const test = new RegExp(source, flags.includes('i') ? 'i' : '')
  return test.test('') && test.test('\n') && test.test('a a\n') ? null : test
}
