/** A pattern in plain words, one line for each of its parts. */
import { nodesOf, parsePattern, type ClassItem, type GroupType, type PatternNode } from './pattern'

export interface Reading {
  readonly text: string
  /** A line is part of the nearest one above it that is less deep. */
  readonly depth: number
  /** UTF-16 offsets into the pattern. */
  readonly from: number
  readonly to: number
}

type Names = readonly [one: string, many: string]
type NodeOf<Kind> = Extract<PatternNode, { kind: Kind }>

const digit: Names = ['a digit', 'digits']
const letter: Names = ['a letter', 'letters']
const capital: Names = ['a capital letter', 'capital letters']
const small: Names = ['a small letter', 'small letters']
const space: Names = ['a space, tab or line break', 'spaces, tabs or line breaks']
const blank: Names = ['a space or tab', 'spaces or tabs']
const lineBreak: Names = ['a line break', 'line breaks']
const anyChar: Names = ['any character', 'characters of any kind']
const inLine: Names = ['any character within the line', 'characters of any kind within the line']

const shorthands: Readonly<Record<string, Names>> = {
  d: digit,
  w: ['a letter, digit or underscore', 'letters, digits or underscores'],
  s: space,
  h: blank,
  v: lineBreak,
  R: lineBreak,
  N: inLine,
  X: ['a character with its accents', 'characters with their accents']
}

const known = new Map<string, Names>([
  ...(['digit', 'N', 'Nd', '0-9'] as const).map((name) => [name, digit] as const),
  ...(['alpha', 'L'] as const).map((name) => [name, letter] as const),
  ...(['upper', 'Lu'] as const).map((name) => [name, capital] as const),
  ...(['lower', 'Ll'] as const).map((name) => [name, small] as const),
  ['alnum', ['a letter or digit', 'letters or digits']],
  ['punct', ['a punctuation mark', 'punctuation marks']],
  ['space', space],
  ['blank', blank],
  [' ', ['a space', 'spaces']],
  ['\t', ['a tab', 'tabs']],
  ['\n', lineBreak],
  ['\r', ['a carriage return', 'carriage returns']],
  ['\u00a0', ['a no-break space', 'no-break spaces']],
  ['"', ['a double quote', 'double quotes']],
  ["'", ['a single quote', 'single quotes']],
  ['\\', ['a backslash', 'backslashes']]
])

const groups: Readonly<Record<Exclude<GroupType, 'capture'>, string>> = {
  plain: 'together',
  atomic: 'together, without giving any of it back',
  ahead: 'only if followed by',
  'not-ahead': 'only if not followed by',
  behind: 'only if preceded by',
  'not-behind': 'only if not preceded by'
}

const anchors: Readonly<Record<string, string>> = {
  '^': 'the start of the line',
  $: 'the end of the line',
  A: 'the very start',
  z: 'the very end',
  Z: 'the end, before any last line break',
  b: 'the edge of a word',
  B: 'a place that is not the edge of a word',
  G: 'the place where the last match ended',
  K: 'everything up to here stays as it is'
}

const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('')

const otherThan = (names: readonly Names[]): Names => [
  `any character but ${listed(names.map(([one]) => one))}`,
  `characters other than ${listed(names.map(([, many]) => many))}`
]

const isVisible = (char: string): boolean => char === ' ' || !/[\p{C}\p{Z}]/u.test(char)

function charName(char: string): string {
  const code = (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
  return isVisible(char) ? `“${char}”` : `the character U+${code}`
}

function namesOfItem(item: ClassItem): Names {
  switch (item.kind) {
    case 'char':
      return known.get(/\w/.test(item.char) ? '' : item.char) ?? [charName(item.char), charName(item.char)]
    case 'range': {
      const range = `${charName(item.low)} to ${charName(item.high)}`
      return known.get(`${item.low}-${item.high}`) ?? [range, range]
    }
    case 'shorthand':
      return shorthands[item.letter] ?? otherThan([shorthands[item.letter.toLowerCase()] ?? anyChar])
    case 'property': {
      const names = known.get(item.name) ?? [`a ${item.name} character`, `${item.name} characters`]
      return item.negated ? otherThan([names]) : names
    }
    case 'unknown':
      return ['something special to Perl', 'things special to Perl']
  }
}

/** For a node that matches exactly one character. */
function namesOf(node: PatternNode, flags: string): Names | null {
  if (node.kind === 'any') return flags.includes('s') ? anyChar : inLine
  if (node.kind === 'char' || node.kind === 'shorthand' || node.kind === 'property') return namesOfItem(node)
  if (node.kind !== 'class') return null
  const names = node.items.map(namesOfItem)
  return node.negated ? otherThan(names) : [listed(names.map(([one]) => one)), listed(names.map(([, many]) => many))]
}

function amountOf({ min, max }: NodeOf<'repeat'>): string {
  if (max === Infinity) return min === 0 ? 'any number of' : `${min === 1 ? 'one' : min} or more`
  return min === max ? `exactly ${min}` : min === 0 ? `up to ${max}` : `${min} to ${max}`
}

function readRepeat(node: NodeOf<'repeat'>, depth: number, flags: string): Reading[] {
  const line = (text: string): Reading => ({ text, depth, from: node.from, to: node.to })
  const names = namesOf(node.body, flags)
  const quote = node.body.kind === 'group' && ['"', "'"].find((char) => isInsideQuotes(node, char))
  if (quote) return [line(`any text up to the closing ${quote}`)]
  const optional = node.min === 0 && node.max === 1
  const isOpen = node.body.kind === 'any' && node.max === Infinity
  const manner = node.manner === 'lazy' ? ', as few as possible' : isOpen ? ', as many as possible' : ''
  if (names && optional) return [line(`${names[0]}, if there is one`)]
  if (names) return [line(`${amountOf(node)} ${names[node.max === 1 ? 0 : 1]}${manner}`)]
  const body = node.body.kind === 'group' && node.body.type === 'plain' && !node.body.flags ? node.body.body : node.body
  return [line(optional ? 'if it is there:' : `${amountOf(node)} times${manner}:`), ...read(body, depth + 1, flags)]
}

/** `"(?:[^"\\]|\\.)*"` and its simpler twins, from the first quote to the last. */
function quotedText(items: readonly PatternNode[], at: number): string | null {
  const [open, inside, close] = items.slice(at, at + 3)
  if (open?.kind !== 'char' || close?.kind !== 'char' || open.char !== close.char) return null
  const name = { '"': 'double', "'": 'single' }[open.char]
  return name && inside && isInsideQuotes(inside, open.char) ? `any text in ${name} quotes` : null
}

function isInsideQuotes(node: PatternNode, quote: string): boolean {
  if (node.kind !== 'repeat' || node.min > 0 || node.max < Infinity) return false
  const [first] = nodesOf(node).filter((part) => part.kind === 'class')
  const excluded = first?.negated ? first.items.map((item) => (item.kind === 'char' ? item.char : '?')).join('') : ''
  return (
    excluded.replace(/[\\\n]/g, '') === quote &&
    nodesOf(node).every((part) => part.kind !== 'char' || part.char === '\\')
  )
}

function readSequence(items: readonly PatternNode[], depth: number, flags: string): Reading[] {
  const lines: Reading[] = []
  let start = 0
  for (const [at, { from }] of items.entries()) {
    const text = at >= start && quotedText(items, at)
    if (!text) continue
    lines.push(...readItems(items.slice(start, at), depth, flags), { text, depth, from, to: items[at + 2]?.to ?? from })
    start = at + 3
  }
  return [...lines, ...readItems(items.slice(start), depth, flags)]
}

/** Neighbouring characters are read as one text. */
function readItems(items: readonly PatternNode[], depth: number, flags: string): Reading[] {
  const runs: PatternNode[][] = []
  const isText = (node: PatternNode | undefined): boolean => node?.kind === 'char' && isVisible(node.char)
  for (const item of items) {
    if (isText(item) && isText(runs.at(-1)?.[0])) runs.at(-1)?.push(item)
    else runs.push([item])
  }
  return runs.flatMap(([first, ...others]) => {
    const last = others.at(-1)
    if (!first || !last) return first ? read(first, depth, flags) : []
    const text = [first, ...others].map((node) => (node.kind === 'char' ? node.char : '')).join('')
    return [{ text: `the text “${text}”`, depth, from: first.from, to: last.to }]
  })
}

function flagWords(flags: string): string {
  const words: Readonly<Record<string, string>> = {
    i: 'ignoring case',
    s: 'with a dot matching line breaks too',
    m: 'with a start and an end on every line',
    x: 'ignoring spaces in the pattern'
  }
  return [...flags.replace(/-.*/, '')].flatMap((flag) => words[flag] ?? []).join(', ') || 'with other options'
}

function read(node: PatternNode, depth: number, flags: string): Reading[] {
  const line = (text: string, at: PatternNode = node): Reading => ({ text, depth, from: at.from, to: at.to })
  /** On one line if the body takes only one. */
  const headed = (head: string, body: PatternNode, at: PatternNode = node): Reading[] => {
    const lines = read(body, depth + 1, flags)
    return lines.length > 1 ? [line(`${head}:`, at), ...lines] : [line(`${head}: ${lines[0]?.text ?? 'nothing'}`, at)]
  }
  switch (node.kind) {
    case 'sequence':
      return readSequence(node.items, depth, flags)
    case 'alternatives':
      return node.options.flatMap((option, index) => headed(index === 0 ? 'either' : 'or', option, option))
    case 'repeat':
      return readRepeat(node, depth, flags)
    case 'group':
      if (node.type !== 'capture') return headed(node.flags ? flagWords(node.flags) : groups[node.type], node.body)
      return headed(`captured part ${node.index}${node.name ? ` (${node.name})` : ''}`, node.body)
    case 'anchor':
      return [line(anchors[node.anchor] ?? node.anchor)]
    case 'backreference':
      return [line(`the same text as captured part ${node.group}`)]
    case 'recursion':
      return [line(/^[R0]$/.test(node.target) ? 'the whole pattern again' : `the pattern of part ${node.target} again`)]
    case 'variable':
      return [line(`the value of ${node.written}, as ${node.quoted ? 'plain text' : 'a pattern'}`)]
    case 'flags':
      return [line(`from here on, ${flagWords(node.flags)}`)]
    default:
      return [line(namesOf(node, flags)?.[0] ?? 'something that cannot be put in plain words')]
  }
}

/** `pattern` is without its delimiters, and `flags` are those of its operator. */
export function readPattern(pattern: string, flags = ''): Reading[] {
  const lines = read(parsePattern(pattern, flags), 0, flags)
  const note = { text: 'in capital or small letters alike', depth: 0, from: 0, to: pattern.length }
  return flags.includes('i') && lines.length > 0 ? [...lines, note] : lines
}
