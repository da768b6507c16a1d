import { UserError } from '@shared/model/errors'

const mostAlternatives = 10_000

export function refuseIfTooMany(alternatives: number, glob: string): void {
  if (alternatives > mostAlternatives)
    throw new UserError(`The braces in "${glob}" stand for more than 10,000 names. Use * in place of some of them.`)
}

/** Splits at each `separator` that is outside braces and not after a backslash. */
export function splitOutsideBraces(text: string, separator: ',' | '/'): string[] {
  const pieces: string[] = []
  let start = 0
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') at++
    else if (text[at] === '{') at = closingBrace(text, at) ?? at
    else if (text[at] === separator) pieces.push(text.slice(start, (start = at + 1) - 1))
  }
  return [...pieces, text.slice(start)]
}

function closingBrace(text: string, opening: number): number | undefined {
  for (let at = opening, depth = 0; at < text.length; at++) {
    if (text[at] === '\\') at++
    else if (text[at] === '{') depth++
    else if (text[at] === '}' && --depth === 0) return at
  }
  return undefined
}

/** `1..3`, `01..10`, `a..e` or `0..20..5`. */
function range(inside: string): string[] | undefined {
  const [, first, last, step] =
    /^(-?\d+)\.\.(-?\d+)(?:\.\.-?(\d+))?$/.exec(inside) ?? /^([a-z])\.\.([a-z])(?:\.\.-?(\d+))?$/i.exec(inside) ?? []
  if (first === undefined || last === undefined) return undefined
  const letters = /[a-z]/i.test(first)
  const valueOf = (end: string) => (letters ? end.charCodeAt(0) : Number(end))
  const stride = (Number(step) || 1) * (valueOf(last) < valueOf(first) ? -1 : 1)
  const length = Math.floor((valueOf(last) - valueOf(first)) / stride) + 1
  refuseIfTooMany(length, `{${inside}}`)
  const width = /^0\d/.test(first) || /^0\d/.test(last) ? Math.max(first.length, last.length) : 0
  return Array.from({ length }, (_, index) => valueOf(first) + index * stride).map((value) =>
    letters ? String.fromCharCode(value) : String(value).padStart(width, '0')
  )
}

/**
 * Every text that the braces stand for. Braces with no comma or range in them are plain text. With `trim`, a choice
 * also counts without the spaces around it: `{c, h}` means `h`, and `a{, copy}` still means `a copy`.
 */
export function expandBraces(text: string, trim: boolean): string[] {
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') at++
    else if (text[at] === '{') {
      const end = closingBrace(text, at)
      if (end === undefined) continue
      const inside = text.slice(at + 1, end)
      const listed = splitOutsideBraces(inside, ',')
      const choices = listed.length > 1 ? listed : range(inside)
      if (!choices) continue
      const all = new Set(trim ? choices.flatMap((choice) => [choice, choice.trim()]) : choices)
      const middles = [...all].flatMap((choice) => expandBraces(choice, trim))
      const ends = expandBraces(text.slice(end + 1), trim)
      refuseIfTooMany(middles.length * ends.length, text)
      return middles.flatMap((middle) => ends.map((rest) => text.slice(0, at) + middle + rest))
    }
  }
  return [text]
}
