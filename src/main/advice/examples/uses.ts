/** Where the new text of an example has a stretch of the old, and so what kind of wildcard can carry it across. */
import { unquotedPattern } from '@shared/rules/wildcards/labels'
import type { Wildcard } from '@shared/rules/wildcards/syntax'
import type { Span } from './spans'
import { isMember, isWordEdge, isWordPartEdge, tokensOf, type Token } from './tokens'

export interface Use {
  readonly from: number
  readonly to: number
  /** `value` stands by itself; `name` is a member's or a function's; `word-part` is part of a longer word. */
  readonly as: 'value' | 'name' | 'quoted' | 'word-part'
  /** The string around it, with its quotes. */
  readonly string?: string
}

export const overlap = (a: Pick<Use, 'from' | 'to'>, b: Pick<Use, 'from' | 'to'>): boolean =>
  a.from < b.to && b.from < a.to

export const isWord = (text: string): boolean => /^[\p{L}\p{M}\w]+$/u.test(text)

function useAt(after: string, tokens: readonly Token[], from: number, to: number): Use[] {
  if (!isWordEdge(after, from) || !isWordEdge(after, to))
    return isWordPartEdge(after, from) && isWordPartEdge(after, to) ? [{ from, to, as: 'word-part' }] : []
  const around = tokens.find((token) => token.type === 'string' && token.from < from && to < token.to)
  if (around) return [{ from, to, as: 'quoted', string: around.text }]
  const [first, last] = [tokens.findIndex((token) => token.from === from), tokens.findIndex((token) => token.to === to)]
  if (first < 0 || last < 0) return []
  const isName = isMember(tokens, first) || after[from - 1] === '$' || (first === last && after[to] === '(')
  return [{ from, to, as: isName ? 'name' : 'value' }]
}

/** Finds the uses of a text in `after`. Where it has a clear use, a chance one in a name or a string does not count. */
export function usesIn(after: string): (text: string, taken?: readonly Use[]) => Use[] {
  const tokens = tokensOf(after)
  return (text, taken = []) => {
    const all: Use[] = []
    for (let at = after.indexOf(text); at >= 0; at = after.indexOf(text, at + 1))
      for (const use of useAt(after, tokens, at, at + text.length))
        if (![...taken, ...all].some((other) => overlap(use, other))) all.push(use)
    const best = (['value', 'name', 'quoted', 'word-part'] as const).find((as) => all.some((use) => use.as === as))
    return all.filter((use) => use.as === best || use.string?.slice(1, -1) === text)
  }
}

/**
 * The widest wildcard that is safe wherever the new text puts it: only a word can become a member's name, and not
 * every text can change its quotes. Undefined if there is none.
 */
export function wildcardFor({ role, text, from }: Span, before: string, uses: readonly Use[]): Wildcard | undefined {
  const ofKind = (kind: Wildcard['kind']): Wildcard => ({ kind, name: '' })
  const word = isWord(text) ? ofKind(/^\d+$/.test(text) ? 'number' : 'word') : undefined
  if (role === 'content' || role === 'piece') {
    if (uses.some(({ as }) => as !== 'quoted')) return word
    const quote = tokensOf(before).find((token) => token.from < from && from < token.to)?.text[0]
    const keepsQuotes = uses.every(({ string }) => string?.[0] === quote)
    return keepsQuotes ? ofKind('anything') : { ...ofKind('pattern'), pattern: unquotedPattern }
  }
  if (role === 'name' || role === 'label' || uses.some(({ as }) => as !== 'value')) return word
  return ofKind(role === 'list' ? 'anything' : 'item')
}
