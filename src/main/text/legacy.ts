/** Encodings older than Unicode. iconv-lite puts a mark for what it cannot convert, so each result is checked. */
import { iconv } from './libraries'

/** One byte, one character: any file survives it. */
export const latin1 = 'iso-8859-1'

export const readAs = (bytes: Buffer, encoding: string): string =>
  encoding === latin1 ? bytes.toString('latin1') : iconv().decode(bytes, encoding, { stripBOM: false })

const writeAs = (text: string, encoding: string): Buffer =>
  encoding === latin1 ? Buffer.from(text, 'latin1') : iconv().encode(text, encoding, { addBOM: false })

/** The text, if it encodes back to the same bytes. */
export function decodeLegacy(bytes: Buffer, encoding: string): string | undefined {
  const text = readAs(bytes, encoding)
  return !text.includes('\uFFFD') && writeAs(text, encoding).equals(bytes) ? text : undefined
}

/** The bytes, if they decode back to the same text. */
export function encodeLegacy(text: string, encoding: string): Buffer | undefined {
  const bytes = writeAs(text, encoding)
  return !text.includes('\uFFFD') && readAs(bytes, encoding) === text ? bytes : undefined
}

export const firstUnwritable = (text: string, encoding: string): string | undefined =>
  [...new Set(text)].find((character) => !encodeLegacy(character, encoding))
