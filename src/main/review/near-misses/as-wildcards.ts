/** A simple find rule, said with wildcards, which take any spacing and run over several lines. */
import { newRule, type RuleOf } from '@shared/model/recipe'
import { parsePattern, type PatternNode } from '@shared/perl/pattern'
import { quoteWildcards } from '@shared/rules/wildcards/syntax'

const anything = Symbol()
type Part = string | typeof anything

const only = (node: PatternNode): PatternNode =>
  node.kind === 'sequence' && node.items.length === 1 && node.items[0] ? node.items[0] : node

/** Null for what wildcards cannot say. */
function partOf(node: PatternNode): Part | null {
  if (node.kind === 'char') return node.char
  if (node.kind === 'anchor') return node.anchor === 'b' ? '' : null
  const body = node.kind === 'repeat' ? node.body : node
  if ((body.kind === 'shorthand' && body.letter === 's') || (body.kind === 'char' && body.char === ' ')) return ' '
  const captured = node.kind === 'group' && node.type === 'capture' ? only(node.body) : null
  return captured?.kind === 'repeat' && captured.body.kind === 'any' && captured.max === Infinity ? anything : null
}

function written(parts: readonly Part[]): string {
  const texts = ['']
  for (const part of parts) {
    if (part === anything) texts.push('')
    else texts.push((texts.pop() ?? '') + part)
  }
  // A dot or a backslash beside the three dots would be read as part of them.
  return texts.some((text, nth) => nth < texts.length - 1 && /[.\\]$/.test(text))
    ? ''
    : texts.map(quoteWildcards).join('...')
}

function fromRegex(find: string, replace: string): { find: string; replace: string } | null {
  const tree = parsePattern(find, '')
  const parts = (tree.kind === 'sequence' ? tree.items : [tree]).map(partOf)
  // The odd pieces are the numbers of captures, which have to come in their own order.
  const pieces = replace.split(/\$([1-9])(?![\d[{]|->)/)
  const isPlain = pieces.every((piece, nth) =>
    nth % 2 === 1 ? Number(piece) === (nth + 1) / 2 : !/[$@\\]/.test(piece)
  )
  if (!isPlain || !parts.every((part) => part !== null)) return null
  const sides = {
    find: written(parts),
    replace: written(pieces.map((piece, nth) => (nth % 2 === 1 ? anything : piece)))
  }
  return sides.find === '' || (sides.replace === '' && replace !== '') ? null : sides
}

export function asWildcards(rule: RuleOf<'find'>): RuleOf<'wildcards'> | null {
  const { id, enabled, files, scope, places, awaitsReplacement, ignoreCase, find, replace } = rule
  const sides = rule.regex ? fromRegex(find, replace) : { find: quoteWildcards(find), replace: quoteWildcards(replace) }
  return sides && newRule('wildcards', { id, enabled, files, scope, places, awaitsReplacement, ignoreCase, ...sides })
}
