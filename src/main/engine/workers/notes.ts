import { limits } from '@shared/model/limits'
import type { Notes } from './protocol'

export const noNotes = (): Notes => ({
  skipped: [],
  changes: new Map(),
  tallies: new Map(),
  unset: new Map(),
  printed: []
})

function entryOf<Value>(map: Map<number, Value>, rule: number, make: () => Value): Value {
  const entry = map.get(rule) ?? make()
  map.set(rule, entry)
  return entry
}

export function addCount<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount)
}

export function addTally(notes: Notes, rule: number, tally: Iterable<readonly [string, number]>): void {
  for (const [key, amount] of tally)
    addCount(
      entryOf(notes.tallies, rule, () => new Map<string, number>()),
      key,
      amount
    )
}

export function addUnset(notes: Notes, rule: number, names: Iterable<string>): void {
  for (const written of names) entryOf(notes.unset, rule, () => new Set<string>()).add(written)
}

/** Keeps printed text up to the limit, and says where it stops. */
export function addPrinted({ printed }: Notes, path: string, text: string): void {
  const room =
    text === ''
      ? 0
      : printed.reduce((left, entry) => left - entry.text.length - entry.path.length, limits.printedChars as number)
  if (room > 0)
    printed.push({
      path,
      text: text.length + path.length < room ? text : `${text.slice(0, room)}\n(The rest is not shown.)\n`
    })
}

export function addNotes(notes: Notes, more: Notes): void {
  for (const skip of more.skipped) notes.skipped.push(skip)
  for (const [rule, amount] of more.changes) addCount(notes.changes, rule, amount)
  for (const [rule, tally] of more.tallies) addTally(notes, rule, tally)
  for (const [rule, names] of more.unset) addUnset(notes, rule, names)
  for (const { path, text } of more.printed) addPrinted(notes, path, text)
}
