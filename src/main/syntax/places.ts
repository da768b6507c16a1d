/** Whether a character, or an edit, is in code, a comment, a string or text. */
import { places, type Place } from '@shared/model/places'
import type { Parsed, Region, TextEdit } from './parsed'

/** For each character, the index of its place in `places`. */
export type PlaceMap = Uint8Array

export function placeMapOf(regions: readonly Region[], length: number): PlaceMap {
  const map = new Uint8Array(length)
  for (const { kind, from, to } of regions) if (kind !== 'group') map.fill(places.indexOf(kind), from, to)
  return map
}

export const placeMapFor = (parsed: Parsed): PlaceMap => placeMapOf(parsed.regions(), parsed.text.length)

export const placeAt = (map: PlaceMap, at: number): Place => places[map[at] ?? 0] ?? 'code'

/** Where the edit's first changed character is. */
export function placeOfEdit(text: string, map: PlaceMap, { from, to, insert }: TextEdit): Place {
  let at = from
  while (at < to && text[at] === insert[at - from]) at++
  if (at < to) return placeAt(map, at)

  // It only adds text, which lies between two characters.
  const [left, right] = [placeAt(map, at - 1), placeAt(map, at)]
  const endsLine = at === text.length || /[\r\n]/.test(text.charAt(at))
  const isLineComment = left === 'comment' && endsLine && !/\*\/$|-->$/.test(text.slice(Math.max(0, at - 3), at))
  if (at > 0 && (left === right || isLineComment || /[\p{L}\p{N}_]/u.test(text.charAt(at - 1)))) return left
  return left === 'text' || right === 'text' ? 'text' : 'code'
}
