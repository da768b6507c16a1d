/** Where each whole name occurs in a plan. */
import type { Rename } from '@shared/model/plan'
import { activeRules, type Recipe } from '@shared/model/recipe'
import type { RenameRule } from '@shared/rules/rename'
import { anyCaseRegExp } from '@shared/rules/rename/any-case'
import { oldNamesOf } from '@shared/rules/rename/rule-spellings'
import { nameEnd, nameStart } from '@shared/rules/rename/whole-name'
import { nameOf } from '../../disk/paths'
import type { PlanFile } from '../../plan/plan'

export interface Occurrences {
  readonly rule: RenameRule
  readonly name: string
  readonly parts: Array<{ readonly file: PlanFile; readonly hunks: number[] }>
  readonly renames: Rename[]
  count: number
}

export const renameRules = (recipe: Recipe): RenameRule[] =>
  activeRules(recipe).filter((rule) => rule.kind === 'rename')

export const keyOfName = (rule: RenameRule, name: string): string => `${rule.id}:${name}`

export class OccurrencesByName {
  readonly all = new Map<string, Occurrences>()

  addHunk(rule: RenameRule, name: string, file: PlanFile, index: number): void {
    const { parts } = this.#counted(rule, name)
    const last = parts.at(-1)
    if (last?.file === file) last.hunks.push(index)
    else parts.push({ file, hunks: [index] })
  }

  addRename(rule: RenameRule, name: string, rename: Rename): void {
    this.#counted(rule, name).renames.push(rename)
  }

  #counted(rule: RenameRule, name: string): Occurrences {
    const key = keyOfName(rule, name)
    const entry = this.all.get(key) ?? { rule, name, parts: [], renames: [], count: 0 }
    entry.count++
    this.all.set(key, entry)
    return entry
  }
}

/** The part of a path that the rules saw. */
export const seenPart = (path: string, { kind }: Rename): string =>
  (kind === 'move' ? path : nameOf(path)).normalize('NFC')

/** Gives the whole names in a short text that hold the rule's old name. */
export function nameFinder(rule: RenameRule): (text: string) => string[] {
  const pattern = anyCaseRegExp(oldNamesOf(rule))
  return (text) => {
    const around = ({ index, 0: match }: RegExpExecArray) =>
      text.slice(nameStart(text, index), nameEnd(text, index + match.length))
    return [...new Set([...text.matchAll(pattern)].map(around))]
  }
}

/** Whether a hunk of the file touches these bytes. */
export function isChanged({ hunks }: PlanFile, start: number, end: number): boolean {
  let [low, high] = [0, hunks.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (hunks.at(middle).end <= start) low = middle + 1
    else high = middle
  }
  return low < hunks.length && hunks.at(low).start < end
}
