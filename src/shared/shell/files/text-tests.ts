/** grep's patterns as tests of a file's text or path. */
import { textTest, type TextTest } from '../../model/filters'
import { parsePattern, type PatternNode } from '../../perl/pattern'
import { quotePattern } from '../../perl/quote'
import { plainSubstitution } from '../../perl/substitution'
import type { PerlRule } from '../../rules/perl'
import { translateRegex } from '../sed/regex'
import { variableName } from '../variables'
import { hasMarks, mark, marks, refuse } from '../word'

export interface GrepPatterns {
  readonly patterns: readonly string[]
  readonly syntax: 'basic' | 'extended' | 'fixed' | 'perl'
  readonly ignoreCase: boolean
  readonly word: boolean
  readonly wholeLine: boolean
}

function perlPattern(pattern: string, syntax: GrepPatterns['syntax']): string {
  if (syntax === 'fixed') return quotePattern(pattern)
  // Perl acts on \Q only where it stands in a program.
  if (syntax === 'perl')
    return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (all, text?: string) =>
      text === undefined ? all : quotePattern(text)
    )
  return translateRegex(pattern, { extended: syntax === 'extended', keepsNewline: true, forGrep: true }).source
}

/** The text that the pattern matches, if that is all that it does. */
const fixedText = (source: string): string | null =>
  /^(?:[^\\^$.|?*+()[\]{}]|\\[^\w\s])+$/.test(source) ? source.replace(/\\(.)/g, '$1') : null

/** In the plainest form that means the same. A pattern with a variable that has no value keeps its mark. */
export function testOf({ patterns, syntax, ignoreCase, word, wholeLine }: GrepPatterns): TextTest {
  const lines = patterns.flatMap((pattern) => pattern.split('\n'))
  if (lines.some(hasMarks)) {
    const isPlain =
      lines.length === 1 && (syntax === 'fixed' || !/[\\^$.|?*+()[\]{}]/.test(lines.join('').replace(marks, '')))
    return textTest(lines.join('\n'), { regex: !isPlain || wholeLine, ignoreCase, word })
  }
  const sources = lines.map((line) => perlPattern(line, syntax))
  if (sources.length > 1 && sources.some((source) => /\\g\{|\\[1-9]/.test(source)))
    refuse('Several patterns for grep cannot be taken if one of them refers back to a group.')
  const source = sources.join('|')
  const [, bounded] = /^\\b(?:\(\?=\\w\))?(.*?)\\b(?:\(\?<=\\w\))?$/s.exec(source) ?? []
  const [text, isWord] = [fixedText(bounded ?? source), word || bounded !== undefined]
  if (text !== null && !wholeLine && (!isWord || /^\w(?:.*\w)?$/s.test(text)))
    return textTest(text, { word: isWord, ignoreCase })
  const whole = wholeLine ? `^(?:${source})$` : word ? `(?<!\\w)(?:${source})(?!\\w)` : source
  return textTest(whole || '^', { regex: true, ignoreCase })
}

export const sourceOf = ({ text, regex, word }: TextTest): string =>
  regex ? text : word ? `\\b${quotePattern(text)}\\b` : quotePattern(text)

/** Texts that every match holds, with a line break for every other part and a tab for `\b`. */
function outline(node: PatternNode): string {
  if (node.kind === 'sequence') return node.items.map(outline).join('')
  if (node.kind === 'group' && node.type === 'capture') return outline(node.body)
  if (node.kind === 'anchor' && node.anchor === 'b') return '\t'
  if (node.kind === 'variable') return mark(node.written.replace(/\W/g, ''))
  return node.kind === 'char' && !/\s/.test(node.char.replace(' ', '')) ? node.char : '\n'
}

/** Whether the rule can change only files that pass the test, which then need not be made. */
export function isImplied(test: TextTest, rule: PerlRule): boolean {
  const found = rule.autoPrint && !rule.squeeze && plainSubstitution(rule.program)
  if (
    !found ||
    test.absent ||
    /\(\?[\^a-z]/.test(found.pattern.text) ||
    (found.flags.includes('i') && !test.ignoreCase)
  )
    return false
  if (test.regex)
    return (
      found.pattern.text === test.text &&
      rule.mode === 'line' &&
      /^[gi]*$/.test(found.flags) &&
      !/[$@]\w|\\[sWDn]|\[\^/.test(test.text)
    )
  if (/[\t\n]/.test(test.text)) return false
  // sed's \< and \> are \b with a look at the word's own letter.
  const fixed = outline(parsePattern(found.pattern.text.replace(/(?<=\\b)\(\?<?=\\w\)/g, ''), found.flags))
  const text = test.text.replace(marks, (_, name: string) => mark(variableName(name)))
  return test.word ? fixed.includes(`\t${text}\t`) : fixed.replaceAll('\t', '').includes(text)
}
