/** `${name%.c}`, `${name//a/b}` and the like, on a value that the script itself gives. */
import type { ParameterOperation, Word as WordNode } from 'unbash'
import { patternRegex } from '../files/patterns'
import { hasMarks, type Word } from '../word'

/** Trying every start and end is quick enough for a name, but not for a page of text. */
const maxLength = 1000

function removed(value: string, operator: string, pattern: RegExp): string {
  const cuts = Array.from({ length: value.length + 1 }, (_, index) => index)
  if (operator === '##' || operator === '%') cuts.reverse()
  const isPrefix = operator.startsWith('#')
  const cut = cuts.find((index) => pattern.test(isPrefix ? value.slice(0, index) : value.slice(index)))
  return cut === undefined ? value : isPrefix ? value.slice(cut) : value.slice(0, cut)
}

function sliced(value: string, offset: string, length: string | undefined): string | null {
  if (![offset, length ?? '0'].every((text) => /^\s*-?(?:0|[1-9]\d*)?\s*$/.test(text))) return null
  const [chars, count] = [[...value], Number(length ?? Infinity)]
  const from = Number(offset) + (Number(offset) < 0 ? chars.length : 0)
  return from < 0 ? '' : chars.slice(from, count < 0 ? count : from + count).join('')
}

/** Null if the operation cannot be taken. `expand` gives one of its operands. */
export function operated(
  value: string,
  operation: ParameterOperation,
  expand: (word: WordNode) => Word
): string | null {
  if (value.length > maxLength) return null
  const regexOf = (word: WordNode): string | null => {
    const { glob } = expand(word)
    return hasMarks(glob) || glob.split(/(?<!\\)\*+/).length > 3 ? null : patternRegex(glob, { slashes: true })
  }
  switch (operation.type) {
    case 'Remove': {
      const regex = regexOf(operation.operand)
      return regex === null ? null : removed(value, operation.operator, new RegExp(`^${regex}$`, 'su'))
    }
    case 'Replace': {
      const { operator } = operation
      const [regex, { text }] = [regexOf(operation.pattern), expand(operation.replacement)]
      // What & means there depends on the version of bash.
      if (regex === null || text.includes('&')) return null
      const tied = `${operator === '/#' ? '^' : ''}${regex}${operator === '/%' ? '$' : ''}`
      const replacement = (found: string, at: number): string =>
        found === '' && at > 0 && operator === '//' ? '' : text
      return tied === '' ? value : value.replace(new RegExp(tied, operator === '//' ? 'gsu' : 'su'), replacement)
    }
    case 'Slice':
      return sliced(value, expand(operation.offset).text, operation.length && expand(operation.length).text)
    case 'CaseModification': {
      const { operator, operand } = operation
      const change = (char: string): string => {
        const other = operator.startsWith('^') ? char.toUpperCase() : char.toLowerCase()
        return other.length === char.length ? other : char
      }
      return operand?.text ? null : value.replace(operator.length === 1 ? /^./su : /./gsu, change)
    }
    default:
      return null
  }
}
