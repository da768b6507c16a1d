/** The warnings about a plan's new names, all at once. The window asks for them row by row instead. */
import { takenText } from '@shared/rules/rename/warning-texts'
import type { Decisions, Plan } from '../../plan/plan'
import { FileTexts } from '../../review/file-text'
import { changedNames, isTaken, sharedWith, type ChangedName } from '../../review/names/changed-names'
import { findReferences, mismatchesOf } from '../../review/names/references'
import { TimeSlicer } from '../../review/time-slicer'

async function takenLine(texts: FileTexts, name: ChangedName, others: readonly string[]): Promise<string> {
  const use = name.uses?.first[0]
  const text = use && (await texts.of(use.file))
  const where = use && text ? ` See ${use.file.path}:${text.lineAt(use.start) + 1}.` : ''
  return `${name.name} → ${name.becomes}: ${takenText(name.becomes, others, name.uses?.count ?? 0)}${where}`
}

/** Gives up to `most` of each sort, and how many there are. */
export async function nameWarnings(plan: Plan, decisions: Decisions, most: number) {
  const [texts, slicer] = [new FileTexts(plan.root), new TimeSlicer()]
  const changes = ({ parts, renames }: ChangedName) =>
    parts.some(({ file, hunks }) => hunks.some((index) => decisions.accepts(file, index))) ||
    renames.some((rename) => decisions.acceptsRename(rename))
  const taken = [...(await changedNames(plan, texts, slicer)).values()].filter((name) => isTaken(name, changes))
  taken.sort((one, other) => other.count - one.count)
  const lines: string[] = []
  for (const name of taken.slice(0, most)) lines.push(await takenLine(texts, name, sharedWith(name, changes)))
  const mismatches = mismatchesOf(await findReferences(plan, texts, slicer), decisions)
  return {
    taken: { first: lines, total: taken.length },
    mismatches: { first: mismatches.slice(0, most), total: mismatches.length }
  }
}
