/**
 * Guesses the encoding of a file that has no BOM and is not valid UTF-8. chardet alone needs paragraphs of prose, and
 * a source file may hold three foreign words, so each reading is scored by how much it looks like some language.
 */
import { type Language, languages } from './languages'
import { decodeLegacy, encodeLegacy, latin1, readAs } from './legacy'
import { chardet } from './libraries'
import { sequenceAt } from './unicode'

const sampleSize = 1024
const signs = '‘’“”„«»–—…•©®™°€£§·×±µ¿¡ºª½¼²³№\xA0'
const isLetter = (character: string) => /[\p{L}\p{M}]/u.test(character)
const isAsciiLetter = (character: string) => /[a-z]/i.test(character)
const isForeign = (character: string) => character > '\x7F'

/** UTF-16 without a BOM: the NULs fall on one side, and what they spell is free of control characters. */
export function plainUtf16(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes.length % 2 === 1 || bytes.length < 4) return undefined
  const head = bytes.subarray(0, 8192)
  return (['utf-16le', 'utf-16be'] as const).find((form) => {
    const text = (form === 'utf-16le' ? head : Buffer.from(head).swap16()).toString('utf16le').slice(0, 4095)
    const body = text.replace(/[\uD800-\uDBFF]$/, '')
    if (/[^\P{Cc}\t\n\v\f\r]|[\p{Cs}\uFFFE\uFFFF]/u.test(body)) return false
    const ascii = body.replace(/[^\t\n\r -~]/g, '').length
    const swapped = body.split('').filter((unit) => (unit.charCodeAt(0) & 0xff) === 0).length
    // Text in another script has little ASCII, but it has spaces or line breaks, and only real characters.
    const foreign = body.length >= 8 && /[ \n]/.test(body) && !/[\p{Cn}\p{Co}]/u.test(body)
    return ascii > swapped * 2 && (ascii * 2 >= body.length || foreign)
  })
}

/** The words that hold a byte beyond ASCII, as far as the sample goes. */
function sampleOf(bytes: Buffer): Buffer {
  const words: Buffer[] = []
  // No encoding here has a byte below `0` inside a character, so words can be cut there.
  const inWord = (at: number) => (bytes[at] ?? 0) >= 0x30
  for (let at = 0, size = 0; at < bytes.length && size < sampleSize; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue
    const first = at
    let from = at
    while (from > first - 8 && inWord(from - 1)) from--
    while (at < first + sampleSize && inWord(at)) at++
    words.push(bytes.subarray(from, at), Buffer.from(' '))
    size += at - from
  }
  return Buffer.concat(words)
}

/** From -1, nonsense in this language, to 1, just what one expects. */
function scoreCharacter([before = ' ', character = ' ', after = ' ']: string[], language: Language, encoding: string) {
  const lower = character.toLowerCase()
  const frequent = language.frequent.includes(lower)
  if (language.script === 'ideographs') {
    const usual = frequent || language.usual.test(encodeLegacy(character, encoding)?.toString('hex') ?? '')
    const insideWord = isAsciiLetter(before) || isAsciiLetter(after)
    return (frequent ? 1.1 : usual ? 0.65 : -0.5) - (insideWord ? 0.4 : 0)
  }
  if (signs.includes(character)) {
    if (isLetter(before) && isLetter(after)) return character === '’' ? 1 : '–—\xA0'.includes(character) ? 0.6 : -0.5
    const crowded = [before, after].filter((other) => isForeign(other) && other !== '\xA0').length
    return 1 - crowded * 0.4
  }
  if (!frequent && !language.usual.test(lower)) return -1
  if (character !== lower && /\p{Ll}/u.test(before)) return -0.5
  const score = (frequent ? 1 : 0.6) - (character === lower ? 0 : 0.15)
  const amongAscii = isAsciiLetter(before) || isAsciiLetter(after)
  const amongForeign = isForeign(before) || isForeign(after)
  if (language.script === 'latin') return amongAscii ? score : amongForeign ? score - 0.9 : score - 0.2
  if ('ςםןץףךة'.includes(character) && isLetter(after)) return -1
  return amongAscii ? score - 1.2 : amongForeign ? score : score - 0.4
}

function scoreReading(text: string, language: Language, encoding: string): number {
  const characters = [' ', ...text]
  const scores = characters.flatMap((character, at) =>
    isForeign(character) ? [scoreCharacter(characters.slice(at - 1, at + 2), language, encoding)] : []
  )
  return scores.reduce((sum, score) => sum + score, 0) / scores.length
}

/** Every reading that is more sense than nonsense, the best first. */
function readings(bytes: Buffer) {
  const sample = sampleOf(bytes)
  const opinions = chardet().analyse(sample)
  const confidence = (encoding: string) => opinions.find(({ name }) => name.toLowerCase() === encoding)?.confidence ?? 0
  // A few bytes fit many languages by chance: the likelier language wins those, and chardet counts only on more.
  const evidence = Math.min(1, sample.length / 200)
  return languages
    .flatMap((language, rank) =>
      language.encodings.map((encoding) => {
        const fit = scoreReading(readAs(sample, encoding), language, encoding)
        const opinion = Math.max(
          ...(language.script === 'ideographs' ? [encoding] : language.encodings).map(confidence)
        )
        return { encoding, language, fit, score: fit + (evidence * opinion) / 1000 - rank * 0.002 }
      })
    )
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.score - a.score)
}

function countSequences(bytes: Buffer) {
  let [valid, stray] = [0, 0]
  for (let at = 0; at < bytes.length;) {
    const length = sequenceAt(bytes, at)
    if (length === 0) stray++
    else if (length > 1) valid++
    at += length || 1
  }
  return { valid, stray }
}

/** Always one in which ASCII stands for itself, and from which the bytes come back unchanged. */
export function guessEncoding(bytes: Buffer): string {
  const { valid, stray } = countSequences(bytes)
  if (valid >= stray * 3) return 'utf-8'
  const survives = (encoding: string) => decodeLegacy(bytes, encoding) !== undefined
  const best = readings(bytes).find(({ encoding }) => survives(encoding))
  // A few ideographs can be half valid as UTF-8 by chance.
  if (valid >= stray && !(best?.language.script === 'ideographs' && best.fit > 0.7)) return 'utf-8'
  return best?.encoding ?? (survives('windows-1252') ? 'windows-1252' : latin1)
}
