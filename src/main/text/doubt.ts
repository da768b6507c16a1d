/** Whether a file that the user hands in may have been misread. A wrong guess would be written into the project. */
import type { EncodingGuess } from '@shared/api/files'
import { utf8 } from '@shared/model/encodings'
import { decode, readUserText } from './index'
import { decodeLegacy } from './legacy'

const scripts = ['Latin', 'Greek', 'Cyrillic', 'Armenian', 'Hebrew', 'Arabic']
const word = new RegExp(
  `^(?:${scripts.map((name) => String.raw`\p{scx=${name}}[\p{scx=${name}}\p{M}]*`).join('|')})$`,
  'u'
)

/** Short Chinese or Korean text can be valid UTF-8 by chance. It then spells signs and letters that make no word. */
function isUtf8ByChance(bytes: Buffer, text: string): boolean {
  if (/[^\0-\u07ff]/.test(text)) return false
  const runs = text.match(/[^\0-\x7f\xa0«»¿¡°§]{2,}/g) ?? []
  return runs.some((run) => !word.test(run)) && decodeLegacy(bytes, 'gbk') !== undefined
}

/** Undefined if the file says what it is, or cannot well be anything else. */
export function encodingGuessFor(bytes: Buffer): EncodingGuess | undefined {
  const decoded = decode(bytes)
  if ('reason' in decoded || decoded.bom || /^utf-(?:16|32)/.test(decoded.encoding)) return undefined
  const text = readUserText(bytes)
  if (decoded.encoding === utf8 && !decoded.guessed && !isUtf8ByChance(bytes, text)) return undefined
  return { encoding: decoded.encoding, sample: sampleOf(text) }
}

/** The first words that are not ASCII. */
export function sampleOf(text: string): string {
  const start = Math.max(0, text.search(/[^\0-\x7f]/) - 20)
  const words = text.slice(start, start + 400).split(/[\s,;"=]+/)
  const foreign = words.filter((each) => /[^\0-\x7f]/.test(each))
  return foreign.slice(0, 3).join(' ').slice(0, 40)
}
