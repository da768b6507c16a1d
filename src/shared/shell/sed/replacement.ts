import { quoteReplacement } from '../../perl/quote'
import { interpolated, variableName } from '../variables'
import { invalid, namesIn, refuse } from '../word'
import { byteEscape, charEscape, charOf, isHighByte } from './escapes'

const piece = new RegExp(`${charEscape.source}|\ufdd0[^\ufdd1]*\ufdd1|\\\\?[^]`, 'gu')

/** The name of the Perl variable that the piece stands for, if it does. */
function variableOf(text: string, groups: number): string | undefined {
  if (text === '&' || text === '\\0') return '&'
  if (text === '\\\ufdd0') refuse('A shell variable after a backslash cannot be passed as data. Write its value there.')
  if (!/^\\\d$/.test(text)) return namesIn(text).map(variableName)[0]
  if (Number(text[1]) <= groups) return text[1]
  return invalid(
    `sed would not take ${text} in the replacement: the pattern has no such group. Without -E, a group is \\(…\\).`
  )
}

function plain(text: string): string {
  if (isHighByte(text)) return byteEscape(text)
  return quoteReplacement(text.startsWith('\\') ? charOf(text) : text)
}

/** A sed replacement as a Perl one, between slashes. */
export function translateReplacement(replacement: string, groups: number): string {
  const pieces = replacement.match(piece) ?? []
  let lasting = ''
  return pieces
    .map((text, index) => {
      const following = pieces
        .slice(index + 1, index + 3)
        .map(plain)
        .join('')
      if (/^\\[LUE]$/.test(text)) {
        const change = (lasting && '\\E') + (text === '\\E' ? '' : text)
        lasting = text === '\\E' ? '' : text
        return change
      }
      // Inside Perl's \L, a \u would itself be lowered.
      if (/^\\[lu]$/.test(text)) return lasting && pieces[index - 1] !== lasting ? `\\E${text}${lasting}` : text
      const variable = variableOf(text, groups)
      return variable ? interpolated(variable, following) : plain(text)
    })
    .join('')
}
