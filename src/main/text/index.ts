/** A file's bytes as text, and back. Law: `encode(text, text.data)` is the bytes that `text` was decoded from. */
import { isUtf8 } from 'node:buffer'
import { encodingLabel, encodings, utf8 } from '@shared/model/encodings'
import { UserError } from '@shared/model/errors'
import { guessEncoding, plainUtf16 } from './detect'
import { decodeLegacy, encodeLegacy, firstUnwritable, latin1 } from './legacy'
import { iconv } from './libraries'
import { boms, decodeUnicode, encodeUnicode, type Form, isForm, unitOf } from './unicode'

export interface Text {
  /** Valid UTF-8 without the BOM, line endings untouched; for the encoding `bytes`, the bytes themselves. */
  readonly data: Buffer
  readonly encoding: string
  readonly guessed: boolean
  readonly bom: boolean
  /** What was not a character stands in `data` as a private-use one, and encodes back to what it was. */
  readonly strays: boolean
}

interface Refusal<Reason> {
  readonly reason: Reason
  readonly message: string
}

export const binary = { reason: 'binary', message: 'It is a binary file.' } as const
const refuse = (message: string) => ({ reason: 'encoding', message }) as const

const squeeze = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, '')
const aliases = new Map([
  ...encodings.map(({ name }) => [squeeze(name), name] as const),
  ...Object.entries({ bytes: 'bytes', latin1, cp1252: 'windows-1252', sjis: 'shift_jis' }),
  ...Object.entries({ utf16: 'utf-16le', ucs2: 'utf-16le', utf32: 'utf-32le', ucs4: 'utf-32le' })
])
const canonical = (name: string) => aliases.get(squeeze(name)) ?? name.toLowerCase()

/** iconv-lite also knows transfer formats, in which an edit would change the bytes around it. */
export const isEncoding = (name: string): boolean =>
  aliases.has(squeeze(name)) ||
  (!/^(base64|hex|utf7|unicode11|cesu8|ucs4|internal|constructor)/.test(squeeze(name)) && iconv().encodingExists(name))

const forms = Object.keys(boms) as Form[]

function formByBom(bytes: Buffer): Form | undefined {
  if (bytes[0] !== 0 && (bytes[0] ?? 0) < 0xef) return undefined
  return forms.find((form) => boms[form].equals(bytes.subarray(0, boms[form].length)))
}

function decodeAs(bytes: Buffer, encoding: string, guessed: boolean): Text | Refusal<'encoding'> {
  if (isForm(encoding)) return { ...decodeUnicode(bytes, encoding), encoding, guessed, bom: false }
  const text = decodeLegacy(bytes, encoding)
  if (text !== undefined) return { data: Buffer.from(text), encoding, guessed, bom: false, strays: false }
  return refuse(`It cannot be read as ${encodingLabel(encoding)} without changing some bytes. Choose another encoding.`)
}

/** An override is often meant for a whole project, so it yields to a BOM and leaves binary files out. */
function decodeChosen(bytes: Buffer, encoding: string): Text | Refusal<'binary' | 'encoding'> {
  if (!isEncoding(encoding)) return refuse(`There is no encoding called “${encoding}”. Choose another.`)
  const wide = isForm(encoding) && unitOf(encoding) > 1
  if (!wide) return bytes.includes(0) ? decode(bytes) : decodeAs(bytes, encoding, false)
  const text = decodeAs(bytes, encoding, false)
  return 'data' in text && text.data.includes(0) && plainUtf16(bytes) !== encoding ? binary : text
}

export function decode(bytes: Buffer, override?: string): Text | Refusal<'binary' | 'encoding'> {
  const marked = formByBom(bytes)
  const chosen = override === undefined ? undefined : canonical(override)
  if (chosen === 'bytes') {
    if (!marked && bytes.includes(0) && !plainUtf16(bytes)) return binary
    return { data: bytes, encoding: chosen, guessed: false, bom: false, strays: false }
  }
  if (marked) {
    return {
      ...decodeUnicode(bytes.subarray(boms[marked].length), marked),
      encoding: marked,
      guessed: false,
      bom: true
    }
  }
  if (chosen !== undefined) return decodeChosen(bytes, chosen)
  if (bytes.includes(0)) {
    const form = plainUtf16(bytes)
    return form ? decodeAs(bytes, form, true) : binary
  }
  if (isUtf8(bytes)) return { data: bytes, encoding: utf8, guessed: false, bom: false, strays: false }
  return decodeAs(bytes, guessEncoding(bytes), true)
}

/** `data` in the encoding of `text`, with its BOM. */
export function encode(text: Text, data: Buffer): Buffer | Refusal<'encoding'> {
  const { encoding, strays } = text
  if (encoding === 'bytes') return data
  if (encoding !== utf8 && !isUtf8(data)) return refuse('The replacement holds something that is not a character.')
  if (isForm(encoding)) {
    const bytes = encodeUnicode({ data, strays }, encoding)
    if (!bytes)
      return refuse('It ends in half a character, so nothing can be written after that. Repair its end first.')
    return text.bom ? Buffer.concat([boms[encoding], bytes]) : bytes
  }
  const string = data.toString()
  return (
    encodeLegacy(string, encoding) ??
    refuse(
      `Its encoding, ${encodingLabel(encoding)}, cannot hold “${firstUnwritable(string, encoding) ?? 'the new text'}”. ` +
        'Change the replacement, or choose another encoding if this one is wrong.'
    )
  )
}

/** A piece of `Text.data` as a string. */
export const stringOf = (data: Buffer, encoding: string): string =>
  data.toString(encoding === 'bytes' ? 'latin1' : 'utf8')

/** A string as a piece of `Text.data`. */
export const bytesOf = (string: string, encoding: string): Buffer =>
  Buffer.from(string, encoding === 'bytes' ? 'latin1' : 'utf8')

/** A table, a list, a recipe or any other file that the user hands in, however it was saved. */
export function readUserText(bytes: Buffer, encoding?: string): string {
  const text = decode(bytes, encoding)
  if ('reason' in text && text.reason === 'encoding') throw new UserError(text.message)
  if ('reason' in text)
    throw new UserError('This is not a text file. Save it as plain text, such as CSV, and try again.')
  // A stand-in would be written into the project as it is. Most stray bytes are Western letters.
  return text.data.toString().replace(/[\u{10F800}-\u{10F8FF}]/gu, (standIn) => {
    if (!text.strays) return standIn
    const byte = Buffer.of((standIn.codePointAt(0) ?? 0) & 0xff)
    return decodeLegacy(byte, 'windows-1252') ?? byte.toString('latin1')
  })
}
