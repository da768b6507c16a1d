import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language'
import { perl } from '@codemirror/legacy-modes/mode/perl'
import { Prec, type Extension } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { nodesOf, parsePattern, type PatternNode } from '@shared/perl/pattern'
import { scanPerl, type Quote } from '@shared/perl/scan'

export type Language = 'perl' | 'pattern' | 'replacement' | 'wildcards'

interface Mark {
  readonly from: number
  readonly to: number
  readonly className: string
}

/** A captured part has one colour: in the pattern, in the replacement and in the scratch box. */
export const captureClass = (number: number): string => `recipe-capture recipe-capture-${((number - 1) % 4) + 1}`

/** A program's substitutions and matches. */
export const patternsIn = (program: string): Quote[] =>
  scanPerl(program).flatMap((token) =>
    token.kind === 'quote' && ['s', 'm', 'qr'].includes(token.operator) ? token : []
  )

function markOf(node: PatternNode): Mark[] {
  const mark = (className: string, from = node.from) => [{ from, to: node.to, className }]
  switch (node.kind) {
    case 'group':
      return node.index ? mark(captureClass(node.index)) : []
    case 'repeat':
      return mark('recipe-code-keyword', node.body.to)
    case 'anchor':
    case 'flags':
      return mark('recipe-code-keyword')
    case 'any':
    case 'class':
    case 'shorthand':
    case 'property':
      return mark('recipe-code-number')
    case 'variable':
    case 'backreference':
    case 'recursion':
      return mark('recipe-code-name')
    default:
      return []
  }
}

const patternMarks = (pattern: string, flags = ''): Mark[] => nodesOf(parsePattern(pattern, flags)).flatMap(markOf)

const replacementMarks = (replacement: string): Mark[] =>
  [...replacement.matchAll(/\\[^]|\$([1-9]\d*)|\$\{([1-9]\d*)\}|\$(?:&|\+?\w*\{\w+\}|\w+)/g)].map((match) => {
    const number = Number(match[1] ?? match[2] ?? 0)
    const other = match[0].startsWith('\\') ? 'recipe-code-keyword' : 'recipe-code-name'
    return { from: match.index, to: match.index + match[0].length, className: number ? captureClass(number) : other }
  })

const shifted = (marks: Mark[], by: number): Mark[] =>
  marks.map((mark) => ({ ...mark, from: mark.from + by, to: mark.to + by }))

/** The Perl mode takes a whole `s///` for one string, so its parts are coloured here. */
const programMarks = (program: string): Mark[] =>
  patternsIn(program).flatMap(({ body, replacement, flags }) => [
    ...shifted(patternMarks(body.text, flags), body.from),
    ...(replacement ? shifted(replacementMarks(replacement.text), replacement.from) : [])
  ])

const marksIn = { perl: programMarks, pattern: patternMarks, replacement: replacementMarks }

const perlColours = HighlightStyle.define([
  { tag: [tags.keyword, tags.standard(tags.variableName)], class: 'recipe-code-keyword' },
  { tag: [tags.string, tags.special(tags.string)], class: 'recipe-code-string' },
  { tag: [tags.number, tags.atom], class: 'recipe-code-number' },
  { tag: tags.variableName, class: 'recipe-code-name' },
  { tag: tags.comment, class: 'recipe-code-comment' }
])

export function coloursFor(language: Language): Extension {
  if (language === 'wildcards') return []
  const marks = EditorView.decorations.compute(['doc'], ({ doc }) =>
    Decoration.set(
      marksIn[language](doc.toString())
        .filter(({ from, to }) => from < to)
        .map(({ from, to, className }) => Decoration.mark({ class: className }).range(from, to)),
      true
    )
  )
  // The highest precedence makes the innermost element, whose colour is the one seen.
  return [
    Prec.highest(marks),
    language === 'perl' ? [StreamLanguage.define(perl), syntaxHighlighting(perlColours)] : []
  ]
}
