import { isAssignment, isKey, isStep, textAt, usesIn, type Use } from '../../perl/analysis'

/** Perl's own: the record, its fields, and the separators. */
const fresh = /^[$@](?:_|F|\W|\d+)$/

function isRange({ tokens, index, token }: Use): boolean {
  const before = tokens.slice(Math.max(0, index - 5), index)
  return /^\.\.\.?$/.test(token.text) && !before.some(({ text }) => /^(?:\[|for|foreach)$/.test(text))
}

/** Whether what the program does to one file could depend on the files before it. When unsure, true. */
export function remembers(program: string): boolean {
  const uses = usesIn(program)
  const near = ({ tokens, index }: Use, offset: number): string => textAt(tokens, index + offset)
  const closesEachFile = uses.some((use) => use.token.text === 'close' && [near(use, 1), near(use, 2)].includes('ARGV'))
  const hasFields = uses.some((use) => use.token.text === '$F' && near(use, 1) === '[')
  const own = new Set(uses.filter((use) => near(use, -1) === 'my').map(({ token }) => token.text))
  const isChanged = (use: Use): boolean => isAssignment(near(use, 1)) || isStep(near(use, 1))

  return uses.some((use) => {
    const { kind, text } = use.token
    if (kind === 'quote') return text.startsWith('m?')
    if (text === 'eof') return near(use, 1) === '(' && near(use, 2) === ')'
    if (kind === 'word') return /^(?:state|push|unshift|last|exit)$/.test(text) && !isKey(use)
    if (text === '$.') return !closesEachFile
    if (kind === 'variable') return !fresh.test(text) && !own.has(text) && (isChanged(use) || isStep(near(use, -1)))
    const changesElement = /^[}\]]$/.test(text) && isChanged(use) && !hasFields
    return changesElement || isRange(use) || (text === '}' && near(use, 1) === '{')
  })
}
