/**
 * Finds the edits that break a file: those with which it has more parse errors than without. Many correct files have
 * errors to begin with, so only growth counts.
 */
import { limits } from '@shared/model/limits'
import type { FileCheck } from '@shared/model/syntax'
import { explainBreak } from './explain'
import type { Language } from './languages'
import { TooLargeToParse, withEdits, type Parsed, type TextEdit } from './parsed'
import type { Parsers } from './parsers'
import { placeMapFor, placeOfEdit } from './places'
import { reservedWordOf } from './reserved-words'

export interface CheckedEdit extends TextEdit {
  readonly accepted: boolean
}

type Numbered = TextEdit & { readonly index: number }
type Explain = (edit: TextEdit, tried: Parsed, at: number) => string

/** How many of the latest failed edits are tried as the other half of one that fails. */
const partners = 3

/**
 * In a file that the parser half understands, its recovery depends on the lengths of words. A mere change of name
 * could then move the count of errors, although it cannot change the syntax.
 */
function onlyRenames(parsed: Parsed, { from, to, insert }: TextEdit): boolean {
  const head = /\w*$/.exec(parsed.text.slice(Math.max(0, from - 200), from))?.[0] ?? ''
  const tail = /^\w*/.exec(parsed.text.slice(to, to + 200))?.[0] ?? ''
  const pieces = (middle: string) => (head + middle + tail).split(/(\w+)/)
  const [before, after] = [pieces(parsed.text.slice(from, to)), pieces(insert)]
  const isRenamed = (piece: string, other = '') =>
    piece === other || (parsed.isPlainName(piece) && parsed.isPlainName(other))
  return before.length === after.length && before.every((piece, index) => isRenamed(piece, after[index]))
}

/**
 * Takes the edits in order, and keeps each that adds no error. Trying each alone would blame both halves of a pair,
 * such as an opening and a closing bracket, so one that fails is tried again with those that failed before it.
 * Null if time ran out.
 */
function blame(original: Parsed, edits: readonly Numbered[], allowed: number, explain: Explain) {
  const deadline = performance.now() + limits.blameSeconds * 1000
  const kept: Numbered[] = []
  const failed = new Map<Numbered, string>()
  const shifted = (edit: Numbered): TextEdit => {
    const shift = kept.reduce(
      (sum, { index, from, to, insert }) => sum + (index < edit.index ? insert.length - (to - from) : 0),
      0
    )
    return { from: edit.from + shift, to: edit.to + shift, insert: edit.insert }
  }
  let current = original.edited([])
  const tryGroup = (group: readonly Numbered[]): boolean => {
    const tried = current.edited(group.map(shifted))
    const isSound = tried.errors().length <= allowed
    const [only] = group
    if (!isSound) {
      if (only && group.length === 1) failed.set(only, explain(only, tried, shifted(only).from))
      tried.dispose()
      return false
    }
    for (const edit of group) failed.delete(edit)
    kept.push(...group)
    current.dispose()
    current = tried
    return true
  }

  try {
    for (const edit of edits) {
      if (performance.now() > deadline) return null
      const earlier = [...failed.keys()].slice(-partners)
      const pairs = earlier.map((other) => [other, edit]).reverse()
      const runs = earlier.slice(0, -1).map((_, first) => [...earlier.slice(first), edit])
      for (const group of [[edit], ...pairs, ...runs]) if (tryGroup(group)) break
    }
    return [...failed].map(([{ index }, message]) => [index, message] as const)
  } finally {
    current.dispose()
  }
}

function reservedWordBreaks(language: Language, original: Parsed, changed: Parsed, edits: readonly Numbered[]) {
  let shift = 0
  return edits.flatMap((edit) => {
    const word = reservedWordOf(language, original, changed, edit, edit.from + shift)
    shift += edit.insert.length - (edit.to - edit.from)
    return word
      ? [[edit.index, `“${word}” is a reserved word in ${language.name}, and cannot be a name.`] as const]
      : []
  })
}

function checkParsed(parsers: Parsers, language: Language, parsed: Parsed, all: readonly CheckedEdit[]): FileCheck {
  const { text } = parsed
  const map = placeMapFor(parsed)
  const places = all.map((edit) => placeOfEdit(text, map, edit))
  const sound: FileCheck = { status: 'checked', places, breaks: [], wholeFile: false }
  const allowed = parsed.errors().length
  const edits = all.flatMap((edit, index) =>
    edit.accepted && !(allowed > 0 && onlyRenames(parsed, edit)) ? [{ ...edit, index }] : []
  )
  if (edits.length === 0) return sound

  // After an error, a tree that was reused may differ from a fresh one.
  const changed = allowed === 0 ? parsed.edited(edits) : parsers.parse(language, withEdits(text, edits))
  const errors = changed.errors().length
  const reserved = reservedWordBreaks(language, parsed, changed, edits)
  changed.dispose()
  if (errors <= allowed) return { ...sound, breaks: reserved }

  const explain: Explain = (edit, tried, at) => explainBreak({ language, text, map }, edit, tried.errors(), at)
  const breaks = blame(parsed, edits, allowed, explain)
  if (breaks?.length)
    return { ...sound, breaks: [...new Map([...breaks, ...reserved])].sort(([one], [other]) => one - other) }
  const message = `Together, the changes in this file break its ${language.name}. No single one could be picked out.`
  return {
    ...sound,
    wholeFile: true,
    breaks: all.flatMap(({ accepted }, index) => (accepted ? [[index, message] as const] : []))
  }
}

export function checkEdits(
  parsers: Parsers,
  language: Language | undefined,
  text: string,
  edits: readonly CheckedEdit[]
): FileCheck {
  if (!language) return { status: 'no-grammar', places: edits.map(() => 'text'), breaks: [], wholeFile: false }
  try {
    return parsers.using(language, text, (parsed) => checkParsed(parsers, language, parsed, edits))
  } catch (error) {
    if (error instanceof TooLargeToParse) return { status: 'too-large', places: [], breaks: [], wholeFile: false }
    throw error
  }
}
