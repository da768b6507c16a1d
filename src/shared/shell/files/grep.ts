/** `grep -l`, which lists the files that hold some text. */
import { parsePattern, type PatternNode } from '../../perl/pattern'
import { plainSubstitution } from '../../perl/substitution'
import type { PerlRule } from '../../rules/perl'
import type { Values } from '../variables'
import { refuse, type Word } from '../word'
import { below, matching } from './find-globs'
import { selectOperands, type Selection } from './operands'

const longOptions: Readonly<Record<string, string>> = {
  '--recursive': '-r',
  '--files-with-matches': '-l',
  '--ignore-case': '-i',
  '--word-regexp': '-w',
  '--fixed-strings': '-F',
  '--null': '-Z'
}

function globsFor(option: string, value: string): string[] {
  const list = /^(.*)\{(.*,.*)\}(.*)$/.exec(value)
  const globs = list?.[2]?.split(',').map((item) => `${list[1]}${item}${list[3]}`) ?? [value]
  return globs.flatMap((glob) => {
    const test = { on: 'name', glob, ignoreCase: false, holds: true } as const
    if (option === '--include') return matching(test)
    return (option === '--exclude' ? matching(test) : below(test)).map((excluded) => `!${excluded}`)
  })
}

/** `alwaysRecursive` is for `git grep` and `rg`. */
export function readGrep(words: readonly Word[], values: Values, alwaysRecursive: boolean): Selection {
  const rest = [...words]
  const operands: Word[] = []
  const globs: string[] = []
  let flags = alwaysRecursive ? 'r' : ''
  for (let word; (word = rest.shift());) {
    const text = Object.hasOwn(longOptions, word.text) ? (longOptions[word.text] ?? '') : word.text
    const [, option, value] = /^(--include|--exclude|--exclude-dir)(?:=(.*))?$/.exec(text) ?? []
    if (option) globs.push(...globsFor(option, value ?? rest.shift()?.text ?? ''))
    else if (text === '--') operands.push(...rest.splice(0))
    else if (/^-[rRliwFZzIsnH0]*e?$/.test(text)) flags += text
    else if (text.startsWith('-'))
      refuse(`grep’s option ${text} cannot be taken. Leave out the grep: files with no match stay as they are.`)
    else operands.push(word)
  }
  const pattern = operands.shift()
  if (!pattern || !flags.includes('l')) refuse('grep can be taken only as “grep -l TEXT”, to list files.')
  const everything = /r/i.test(flags) && operands.length === 1 && /^(?:\.\/)?\*$/.test(operands[0]?.glob ?? '')
  const files = everything
    ? { paths: [], globs: ['!./.*', '!./.*/**'] }
    : selectOperands(operands, values, /r/i.test(flags))
  if (!everything && files.globs.length > 0 && globs.some((glob) => !glob.startsWith('!')))
    refuse('grep with --include and a wildcard among its files cannot be taken. Start it from “.”.')
  const text = flags.includes('F') ? pattern.text : pattern.text.replace(/\\([^\w(){}|+?<>])/g, '$1')
  const holding = { text, ignoreCase: flags.includes('i'), word: flags.includes('w') }
  return { paths: files.paths, globs: [...globs, ...files.globs], holding }
}

/** The pattern's fixed text, with a line break for every other part and a tab for `\b`. A dot stays, as grep's matches alike. */
function outline(node: PatternNode): string {
  if (node.kind === 'sequence') return node.items.map(outline).join('')
  if (node.kind === 'group' && node.type === 'capture') return outline(node.body)
  if (node.kind === 'anchor' && node.anchor === 'b') return '\t'
  if (node.kind === 'variable') return `\ufdd0${node.written.replace(/\W/g, '')}\ufdd1`
  return node.kind === 'char' ? node.char : node.kind === 'any' ? '\0' : '\n'
}

/** Filters cannot look into files. They need not, if the rules can only change files that grep would list. */
export function checkHolding(
  { text, ignoreCase, word }: NonNullable<Selection['holding']>,
  rules: readonly PerlRule[]
): void {
  const fold = (value: string): string => (ignoreCase ? value.toLowerCase() : value).replace(/[{}]/g, '')
  const isImplied = (rule: PerlRule): boolean => {
    const found = rule.autoPrint && plainSubstitution(rule.program)
    if (!found || (found.flags.includes('i') && !ignoreCase)) return false
    if (found.pattern.text === text && !word && !/[(){}|+?]/.test(text)) return true
    const fixed = outline(parsePattern(found.pattern.text, found.flags)).replaceAll('\0', '.')
    return fold(word ? fixed : fixed.replaceAll('\t', '')).includes(fold(word ? `\t${text}\t` : text))
  }
  if (!rules.every(isImplied))
    refuse(
      `grep picks the files that hold “${text}”, and the rule could change others too. ` +
        'File filters go by name alone: leave out the grep, and reject the files that you do not want.'
    )
}
