/** What is odd about a table's pairs, and how it would be put right. Nothing here happens unless the user asks. */
import type { Pair } from '../rules/table'

const wordsOf = (list: string): ReadonlySet<string> => new Set(list.split(' '))

const oldWords = wordsOf(
  'old from search find before source src original orig current existing previous former wrong incorrect misspelling ' +
    'typo legacy deprecated pattern match input key lookup alt alter altes von suchen vorher ancien ancienne avant ' +
    'rechercher chercher buscar antiguo anterior antes vecchio cerca oud zoeken старое старый было найти'
)
const newWords = wordsOf(
  'new to replace replacement replaced after target destination dest dst correct corrected correction right fixed ' +
    'updated renamed rename change substitute substitution preferred output result value neu neuer neues nach ' +
    'ersetzen nachher nouveau nouvelle après remplacer reemplazar nuevo después nuovo sostituisci nieuw vervangen ' +
    'новое новый стало заменить'
)
/** These may stand beside the others, as in `Old name` and `Replace with`. */
const plainWords = wordsOf(
  'name names text value word words string term id code url link path file filename label title spelling for with ' +
    'what by the change replace rename wert begriff durch nom texte valeur par nombre texto valor por имя название на'
)

function sideOf(cell: string): 'old' | 'new' | undefined {
  if (/^(?:旧|原|查找|搜索|変更前|置換前|検索|替换前|修改前|이전|기존|변경 ?전|찾을)/.test(cell)) return 'old'
  if (/^(?:新|替换|変更後|置換後|置換|修改后|이후|새|변경 ?후|바꿀)/.test(cell)) return 'new'
  const words = cell
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
  const isAbout = (side: ReadonlySet<string>) =>
    words?.some((word) => side.has(word)) && words.every((word) => side.has(word) || plainWords.has(word))
  if (isAbout(oldWords)) return 'old'
  return isAbout(newWords) ? 'new' : undefined
}

export function looksLikeHeader([one, other]: Pair): boolean {
  if (/^col(?:umn)? ?[1a],col(?:umn)? ?[2b]$/i.test(`${one.trim()},${other.trim()}`)) return true
  const sides = [sideOf(one.trim()), sideOf(other.trim())]
  return sides.includes('old') && sides.includes('new')
}

/** The header names the new text first, as `To,From` does. */
export const isReversed = (header: Pair): boolean => looksLikeHeader(header) && sideOf(header[0].trim()) === 'new'

/** Takes the row at `index` for the header of those below it. */
export function withHeaderAt(pairs: readonly Pair[], index: number): Pair[] {
  const [header, ...below] = pairs.slice(index)
  const swaps = header !== undefined && isReversed(header)
  return [...pairs.slice(0, index), ...below.map(([one, other]): Pair => (swaps ? [other, one] : [one, other]))]
}

const invisible = String.raw`[\s\u200B\u200E\u200F\u2060]`
const edges = new RegExp(`^${invisible}+|(?<!${invisible})${invisible}+$`, 'g')

/** A cell of nothing but spaces is meant as it is. */
export const withoutEdgeSpaces = (cell: string): string => cell.replace(edges, '') || cell

export const tidyPair = ([old, replacement]: Pair): Pair => [
  withoutEdgeSpaces(old).normalize('NFC'),
  withoutEdgeSpaces(replacement).normalize('NFC')
]
