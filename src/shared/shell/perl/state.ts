import { scanDeep, type Token } from '../../perl/scan'

const assigns = /^(?:\+\+|--|(?:\*\*|\|\||&&|\/\/|[-+*/.%|&^])?=)$/
/** Perl's own: the record, its fields, and the separators. */
const fresh = /^[$@](?:_|F|\W|\d+)$/

function isRange(tokens: readonly Token[], index: number): boolean {
  const before = tokens.slice(Math.max(0, index - 5), index).map((token) => token.text)
  return /^\.\.\.?$/.test(tokens[index]?.text ?? '') && !before.some((text) => /^(?:\[|for|foreach)$/.test(text))
}

/** Whether what the program does to one file could depend on the files before it. When unsure, true. */
export function remembers(program: string): boolean {
  const tokens = scanDeep(program)
  const texts = tokens.map((token) => token.text)
  const closesEachFile = /\bclose\b\s*\(?\s*ARGV/.test(program)
  const own = new Set(texts.filter((_, index) => texts[index - 1] === 'my'))
  const changes = (name: string, index: number): boolean =>
    !fresh.test(name) &&
    !own.has(name) &&
    (assigns.test(texts[index + 1] ?? '') || /^(?:\+\+|--)$/.test(texts[index - 1] ?? ''))

  return tokens.some((token, index) => {
    if (token.kind === 'quote')
      return (
        token.text.startsWith('m?') || (!closesEachFile && token.operator !== 'q' && /(?<!\\)\$\./.test(token.text))
      )
    if (token.text === 'eof') return texts[index + 1] === '(' && texts[index + 2] === ')'
    if (token.kind === 'word') return /^(?:state|push|unshift|last|exit)$/.test(token.text)
    if (token.text === '$.') return !closesEachFile
    if (token.kind === 'variable') return changes(token.text, index)
    const changesElement = /^[}\]]$/.test(token.text) && assigns.test(texts[index + 1] ?? '') && !/\$F\[/.test(program)
    return changesElement || isRange(tokens, index) || (token.text === '}' && texts[index + 1] === '{')
  })
}
