/**
 * UTF-8, -16 and -32, without loss. What is not a character gets a stand-in from the private-use plane 16, which
 * encodes back to the same bytes. A real character from that range is itself spelled in stand-ins.
 */
import { isUtf8 } from 'node:buffer'

const surrogateBase = 0x10f000
const byteBase = 0x10f800
const isStandIn = (code: number) => code >= surrogateBase && code <= byteBase + 0xff
const standInBytes = /([\u{10F800}-\u{10F8FF}])/u
const standInSurrogates = /[\u{10F000}-\u{10F7FF}]/gu
const loneSurrogate = /[\uD800-\uDFFF]/u
const needsStandIn = /[\uD800-\uDFFF\u{10F000}-\u{10F8FF}]/gu

export const wideForms = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'] as const
export type WideForm = (typeof wideForms)[number]
export type Form = 'utf-8' | WideForm

export interface Decoded {
  readonly data: Buffer
  /** `data` holds stand-ins. */
  readonly strays: boolean
}

/** UTF-32 comes first: its little-endian mark starts with that of UTF-16. */
export const boms: Readonly<Record<Form, Buffer>> = {
  'utf-32le': Buffer.from([0xff, 0xfe, 0, 0]),
  'utf-32be': Buffer.from([0, 0, 0xfe, 0xff]),
  'utf-16le': Buffer.from([0xff, 0xfe]),
  'utf-16be': Buffer.from([0xfe, 0xff]),
  'utf-8': Buffer.from([0xef, 0xbb, 0xbf])
}

export const isForm = (encoding: string): encoding is Form => Object.hasOwn(boms, encoding)

export const unitOf = (form: Form): number => (form === 'utf-8' ? 1 : form.startsWith('utf-16') ? 2 : 4)

/** The length of the well-formed UTF-8 sequence that starts at `at`, or 0. */
export function sequenceAt(bytes: Buffer, at: number): number {
  const lead = bytes[at] ?? 0
  if (lead < 0x80) return 1
  if (lead < 0xc2 || lead > 0xf4) return 0
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  const second = bytes[at + 1] ?? 0
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0
  for (let index = 2; index < length; index++) if (((bytes[at + index] ?? 0) & 0xc0) !== 0x80) return 0
  return length
}

const standInsFor = (bytes: Buffer) => String.fromCodePoint(...Array.from(bytes, (byte) => byteBase + byte))

function decodeUtf8(bytes: Buffer): Decoded {
  if (isUtf8(bytes)) return { data: bytes, strays: false }
  const parts: string[] = []
  let from = 0
  for (let at = 0; at < bytes.length;) {
    const length = sequenceAt(bytes, at)
    const end = at + (length || 1)
    if (length === 0 || (length === 4 && isStandIn(bytes.toString('utf8', at, end).codePointAt(0) ?? 0))) {
      parts.push(bytes.toString('utf8', from, at), standInsFor(bytes.subarray(at, end)))
      from = end
    }
    at = end
  }
  return { data: Buffer.from(parts.join('') + bytes.toString('utf8', from)), strays: true }
}

function decodeUtf16(bytes: Buffer, bigEndian: boolean): Decoded {
  const whole = bytes.subarray(0, bytes.length & ~1)
  const text = (bigEndian ? Buffer.from(whole).swap16() : whole).toString('utf16le')
  if (whole.length === bytes.length && !loneSurrogate.test(text)) return { data: Buffer.from(text), strays: false }
  const spell = (found: string) =>
    String.fromCodePoint(...found.split('').map((unit) => surrogateBase + unit.charCodeAt(0) - 0xd800))
  const data = Buffer.from(text.replace(needsStandIn, spell) + standInsFor(bytes.subarray(whole.length)))
  return { data, strays: true }
}

function decodeUtf32(bytes: Buffer, bigEndian: boolean): Decoded {
  const data = Buffer.allocUnsafe(bytes.length * 4)
  let size = 0
  let strays = false
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 > bytes.length ? Infinity : bigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at)
    const stray = code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) || isStandIn(code)
    if (code < 0x80) data[size++] = code
    else size += data.write(stray ? standInsFor(bytes.subarray(at, at + 4)) : String.fromCodePoint(code), size)
    strays ||= stray
  }
  return { data: Buffer.from(data.subarray(0, size)), strays }
}

export function decodeUnicode(bytes: Buffer, form: Form): Decoded {
  if (form === 'utf-8') return decodeUtf8(bytes)
  return (unitOf(form) === 2 ? decodeUtf16 : decodeUtf32)(bytes, form.endsWith('be'))
}

function encodeString(text: string, form: Form): Buffer {
  if (form === 'utf-8') return Buffer.from(text)
  if (form === 'utf-16le') return Buffer.from(text, 'utf16le')
  if (form === 'utf-16be') return Buffer.from(text, 'utf16le').swap16()
  const bytes = Buffer.allocUnsafe(text.length * 4)
  let size = 0
  for (const character of text) size = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, size)
  return form === 'utf-32be' ? bytes.subarray(0, size).swap32() : bytes.subarray(0, size)
}

/** Undefined if characters would follow part of a code unit, and so be out of step. */
export function encodeUnicode({ data, strays }: Decoded, form: Form): Buffer | undefined {
  if (!strays) return form === 'utf-8' ? data : encodeString(data.toString(), form)
  const offset = (standIn: string, base: number) => (standIn.codePointAt(0) ?? base) - base
  const surrogate = (standIn: string) => String.fromCharCode(0xd800 + offset(standIn, surrogateBase))
  const parts: Buffer[] = []
  let size = 0
  for (const [index, piece] of data.toString().split(standInBytes).entries()) {
    const isByte = index % 2 === 1
    if (!isByte && piece !== '' && size % unitOf(form) !== 0) return undefined
    const part = isByte
      ? Buffer.of(offset(piece, byteBase))
      : encodeString(unitOf(form) === 2 ? piece.replace(standInSurrogates, surrogate) : piece, form)
    parts.push(part)
    size += part.length
  }
  return Buffer.concat(parts)
}
