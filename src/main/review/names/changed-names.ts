/** The whole names that a plan changes, what they become, and whether that is free. */
import type { Hunk } from '@shared/model/plan'
import { proposer } from '@shared/rules/rename/name-decisions'
import { nameRange } from '../../plan/names'
import type { Plan, PlanFile } from '../../plan/plan'
import { bytesOf, stringOf } from '../../text'
import type { FileTexts } from '../file-text'
import type { TimeSlicer } from '../time-slicer'
import { keyOfName, nameFinder, OccurrencesByName, renameRules, seenPart, type Occurrences } from './occurrences'

/** Bytes of a file's decoded text. */
export interface Span {
  readonly file: PlanFile
  readonly start: number
  readonly end: number
}

/** A name as it stands, unchanged, in the files that change. */
interface Uses {
  count: number
  readonly first: Span[]
}

export interface ChangedName extends Occurrences {
  readonly becomes: string
  /** All the names that get this new form, itself among them. */
  readonly sharing: readonly ChangedName[]
  readonly uses: Uses | undefined
}

const usesShown = 5

/** Every new name holds one of these. */
async function newTexts(plan: Plan, slicer: TimeSlicer): Promise<string[]> {
  const texts = new Set<string>()
  for (const { hunks } of plan.files)
    await slicer.each(hunks.length, (index) => {
      const { rule, after } = hunks.at(index)
      if (plan.recipe.rules[rule]?.kind === 'rename' && after !== '') texts.add(after)
    })
  const shortest: string[] = []
  for (const text of [...texts].sort((one, other) => one.length - other.length))
    if (!shortest.some((other) => text.includes(other))) shortest.push(text)
  return shortest
}

/** The name around `hunks[index]`, with every hunk in it made. */
function newFormAt(file: PlanFile, data: Buffer, hunks: readonly Hunk[], index: number): string {
  const own = hunks[index]
  if (!own) return ''
  const [start, end] = nameRange(data, own.start, own.end, file.encoding === 'bytes')
  const text = (from: number, to: number) => stringOf(data.subarray(from, Math.max(from, to)), file.encoding)
  let [form, at] = ['', start]
  for (let hunk; (hunk = hunks[index++]) && hunk.start < end; at = hunk.end) form += text(at, hunk.start) + hunk.after
  return form + text(at, end)
}

async function noteUses(
  { file, data, hunks }: { file: PlanFile; data: Buffer; hunks: readonly Hunk[] },
  sought: readonly string[],
  uses: Map<string, Uses>,
  slicer: TimeSlicer
): Promise<void> {
  const hits: Array<readonly [start: number, end: number]> = []
  for (const needle of sought.map((text) => bytesOf(text, file.encoding)))
    for (let at = data.indexOf(needle); at >= 0; at = data.indexOf(needle, at + 1)) hits.push([at, at + needle.length])
  hits.sort(([one], [other]) => one - other)
  let [next, done] = [0, 0]
  await slicer.each(hits.length, (nth) => {
    const [from = 0, to = 0] = hits[nth] ?? []
    if (from < done) return
    const [start, end] = nameRange(data, from, to, file.encoding === 'bytes')
    done = end
    while ((hunks[next]?.end ?? Infinity) <= start) next++
    // A name that is itself being changed leaves its place free.
    if ((hunks[next]?.start ?? Infinity) < end) return
    const name = stringOf(data.subarray(start, end), file.encoding)
    const entry = uses.get(name) ?? { count: 0, first: [] }
    if (entry.count++ < usesShown) entry.first.push({ file, start, end })
    uses.set(name, entry)
  })
}

function addFileNames(plan: Plan, found: OccurrencesByName, newForms: Map<string, string>): void {
  for (const rule of plan.renames.length > 0 ? renameRules(plan.recipe) : []) {
    const [namesIn, propose] = [nameFinder(rule), proposer(rule)]
    for (const rename of plan.renames) {
      const [from, to] = [seenPart(rename.from, rename), seenPart(rename.to, rename)]
      const left = namesIn(to)
      for (const name of namesIn(from).filter((name) => !left.includes(name))) {
        found.addRename(rule, name, rename)
        const [head, tail] = [from.slice(0, from.indexOf(name)), from.slice(from.indexOf(name) + name.length)]
        const isOnlyChange = to.startsWith(head) && to.endsWith(tail)
        const key = keyOfName(rule, name)
        if (!newForms.has(key))
          newForms.set(key, isOnlyChange ? to.slice(head.length, to.length - tail.length) : propose(name))
      }
    }
  }
}

/** By `keyOfName`. It reads each changed file once. */
export async function changedNames(plan: Plan, texts: FileTexts, slicer: TimeSlicer) {
  const changed = new Map<string, ChangedName>()
  if (renameRules(plan.recipe).length === 0) return changed
  const found = new OccurrencesByName()
  const [newForms, uses] = [new Map<string, string>(), new Map<string, Uses>()]
  const sought = await newTexts(plan, slicer)
  for (const file of plan.files) {
    const data = await texts.dataOf(file)
    const hunks: Hunk[] = []
    await slicer.each(file.hunks.length, (index) => hunks.push(file.hunks.at(index)))
    await slicer.each(hunks.length, (index) => {
      const hunk = hunks[index]
      const rule = plan.recipe.rules[hunk?.rule ?? -1]
      if (!hunk || rule?.kind !== 'rename') return
      const name = hunk.name ?? hunk.before
      found.addHunk(rule, name, file, index)
      const key = keyOfName(rule, name)
      if (data && !newForms.has(key)) newForms.set(key, newFormAt(file, data, hunks, index))
    })
    if (data) await noteUses({ file, data, hunks }, sought, uses, slicer)
  }
  addFileNames(plan, found, newForms)

  const byNewForm = new Map<string, ChangedName[]>()
  for (const [key, entry] of found.all) {
    // Its files have all changed since the preview if it has no new form.
    const becomes = newForms.get(key) ?? proposer(entry.rule)(entry.name)
    const sharing = byNewForm.get(becomes) ?? []
    const name = { ...entry, becomes, sharing, uses: uses.get(becomes) }
    sharing.push(name)
    byNewForm.set(becomes, sharing)
    changed.set(key, name)
  }
  return changed
}

/** The other old names that get this one's new form. `changes` says whether any change of a name is accepted. */
export const sharedWith = (entry: ChangedName, changes: (name: ChangedName) => boolean): string[] =>
  entry.sharing.filter((other) => other.name !== entry.name && changes(other)).map(({ name }) => name)

export const isTaken = (entry: ChangedName, changes: (name: ChangedName) => boolean): boolean =>
  (entry.uses !== undefined || sharedWith(entry, changes).length > 0) && changes(entry)
