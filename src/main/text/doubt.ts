/** Whether a file that the user hands in may have been misread. A wrong guess would be written into the project. */
import type { EncodingGuess } from '@shared/api/files'
import { utf8 } from '@shared/model/encodings'
import { decode, readUserText } from './index'
import { decodeLegacy } from './legacy'

/** The everyday letters of the Latin, Greek, Cyrillic, Armenian, Hebrew and Arabic alphabets. */
const alphabets = ['À-ÖØ-öø-žȘ-țƠơƯưƏə', 'Ά-ώ', 'Ѐ-џҐ-ғҚқҢңҮ-ұҺһӘәӨө', 'Ա-և', '\\u05b0-\\u05ea', '\\u060c-\\u06d5']
const inOneAlphabet = new RegExp(`^(?:${alphabets.map((letters) => `[${letters}]*`).join('|')})$`)

const isWord = (run: string): boolean =>
  inOneAlphabet.test(run.replace(/[\u0300-\u030c]/g, '')) && !/\p{Ll}\p{Lu}/u.test(run)

/** Short Chinese or Korean text can be valid UTF-8 by chance. It then spells signs and letters that make no word. */
function isUtf8ByChance(bytes: Buffer, text: string): boolean {
  if (/[^\0-\u07ff]/.test(text)) return false
  const runs = text.match(/[^\0-\x7f\xa0«»¿¡°§]{2,}/g) ?? []
  return runs.some((run) => !isWord(run)) && decodeLegacy(bytes, 'gbk') !== undefined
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
