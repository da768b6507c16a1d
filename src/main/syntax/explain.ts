/** Says in plain words how an edit breaks its file. */
import { places } from '@shared/model/places'
import type { Language } from './languages'
import type { ParseError, TextEdit } from './parsed'
import { placeAt, type PlaceMap } from './places'

const times = (text: string, char: string): number => text.split(char).length - 1

/** The commonest cause: a pattern took a `;` or a bracket inside a string for the end of its match. */
function cutsRegion(text: string, map: PlaceMap, { from, to }: TextEdit): string | undefined {
  const [start, end] = [placeAt(map, from), placeAt(map, to - 1)]
  if (to === from || start !== 'code') return undefined
  if (/\?>/.test(text.slice(from, to)) && map.subarray(from, to).includes(places.indexOf('text')))
    return 'The match runs past ?> into the page around the code.'
  const isCut = (end === 'string' || end === 'comment') && placeAt(map, to) === end
  return isCut ? `The match ends inside a ${end}, so the new text is closed in the wrong place.` : undefined
}

function changesBalance(before: string, after: string): string | undefined {
  for (const [open, close] of [
    ['(', ')'],
    ['[', ']'],
    ['{', '}']
  ] as const) {
    const balance = (text: string) => times(text, open) - times(text, close)
    if (balance(after) > balance(before)) return `It leaves a “${open}” that nothing closes.`
    if (balance(after) < balance(before)) return `It leaves a “${close}” that nothing opens.`
  }
  const quote = ['"', "'", '`'].find((char) => (times(before, char) + times(after, char)) % 2 === 1)
  return quote && `It leaves a quote (${quote}) that is not closed.`
}

/** The match took the bracket of an inner call for its own. */
const endsEarly = (before: string): string | undefined =>
  times(before, '(') > times(before, ')') ? 'The match ends at a “)” that belongs to an inner bracket.' : undefined

const addsQuote = (place: string, before: string, after: string): string | undefined =>
  place === 'string' && ['"', "'"].some((char) => times(after, char) > times(before, char))
    ? 'It puts a quote inside a string, which ends the string there.'
    : undefined

/** `errors` are those of the text with the edit, in which the edit starts at `at`. */
export function explainBreak(
  { language, text, map }: { language: Language; text: string; map: PlaceMap },
  edit: TextEdit,
  errors: readonly ParseError[],
  at: number
): string {
  const before = text.slice(edit.from, edit.to)
  const distance = (error: ParseError) => Math.abs(error.at - at)
  const nearest = errors.reduce<ParseError | undefined>(
    (best, error) => (best && distance(best) <= distance(error) ? best : error),
    undefined
  )
  return (
    cutsRegion(text, map, edit) ??
    addsQuote(placeAt(map, edit.from), before, edit.insert) ??
    changesBalance(before, edit.insert) ??
    endsEarly(before) ??
    nearest?.message ??
    `With this change the code here can no longer be read as ${language.name}.`
  )
}
