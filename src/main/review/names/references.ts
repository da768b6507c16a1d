/** Finds the hunks that write a file's or a folder's new name, so that they are not decided apart from its rename. */
import type { Mismatch } from '@shared/model/names'
import type { Hunk, Rename } from '@shared/model/plan'
import { proposer } from '@shared/rules/rename/name-decisions'
import { wordsOf } from '@shared/rules/rename/words'
import { nameOf } from '../../disk/paths'
import type { Decisions, Plan, PlanFile } from '../../plan/plan'
import { renamedTo } from '../../plan/renames'
import { stringOf } from '../../text'
import type { FileTexts } from '../file-text'
import type { Review } from '../review'
import type { TimeSlicer } from '../time-slicer'
import { renameRules } from './occurrences'

export interface References {
  readonly rename: Rename
  /** False for a file that a rename's rule would give this name if it renamed files. */
  readonly isPlanned: boolean
  readonly parts: Array<{ readonly file: PlanFile; readonly hunks: number[] }>
}

/** One way to refer to a file: by its name, or by that without its ending. */
interface Form {
  readonly before: string
  readonly after: string
  readonly hasEnding: boolean
  readonly references: References
}

const reach = 100
const word = /[\p{L}\p{M}\p{N}_]+/gu
const withoutEnding = (name: string) => name.replace(/(?<=[^/.])\.\w+$/, '')

function unplannedRenames({ recipe, renames, selected }: Plan): Rename[] {
  const proposers = renameRules(recipe).map(proposer)
  const planned = new Set(renames.map(({ from }) => from))
  return (proposers.length > 0 ? selected : []).flatMap((path) => {
    const name = proposers.reduce((text, propose) => propose(text), nameOf(path))
    return name === nameOf(path) || planned.has(path) ? [] : { ...renamedTo(path, name), kind: 'file' as const }
  })
}

function formsOf(references: References): Form[] {
  const { from, to, kind } = references.rename
  // A file that only moves is told by its folder.
  const lastParts = (path: string) =>
    path
      .normalize('NFC')
      .split('/')
      .slice(nameOf(from) === nameOf(to) ? -2 : -1)
  const [before, after] = [lastParts(from).join('/'), lastParts(to).join('/')]
  const whole = { before, after, hasEnding: kind !== 'folder' && withoutEnding(after) !== after, references }
  const stem = { before: withoutEnding(before), after: withoutEnding(after), hasEnding: false, references }
  return whole.hasEnding && stem.before !== stem.after ? [whole, stem] : [whole]
}

/** Without an ending, `topic` is most often only a word. Then the text around it has to look like a path. */
function isReference({ after, hasEnding, references }: Form, lead: string, rest: string): boolean {
  if (/[\p{L}\p{N}_]-?$/u.test(lead) || /^-?[\p{L}\p{N}_]/u.test(rest)) return false
  if (hasEnding) return true
  const isFolder = references.rename.kind === 'folder'
  const isInPath = /[/\\]$/.test(lead)
  if (isInPath && !isFolder && /^(?:\/|\.\w)/.test(rest)) return false
  if (!references.isPlanned) return /\.\/[\w./-]*$/.test(lead) && isInPath
  return (
    isInPath ||
    (isFolder && /^[/\\]/.test(rest)) ||
    /^\s*(?:import|from|use|using|mod|package|require\w*|include\w*)\b/.test(lead) ||
    wordsOf(after).length > 1
  )
}

/** Among files of one name, a folder before the name says which is meant. */
function narrowed(forms: readonly Form[], lead: string): readonly Form[] {
  const inFolder = forms.filter(({ references: { rename } }) => {
    const folder = rename.from.split('/').at(-2)
    return folder !== undefined && lead.endsWith(`${folder}/`)
  })
  return inFolder.length > 0 ? inFolder : forms
}

function referredTo(byFirstWord: ReadonlyMap<string, Form[]>, file: PlanFile, data: Buffer, hunk: Hunk): References[] {
  const text = (from: number, to: number) => stringOf(data.subarray(Math.max(0, from), to), file.encoding)
  const head = text(hunk.start - reach, hunk.start).replace(/^[^]*[\r\n]/, '')
  const tail = text(hunk.end, hunk.end + reach).replace(/[\r\n][^]*/, '')
  const [old, line] = [head + hunk.before + tail, head + hunk.after + tail]
  return [...line.matchAll(word)].flatMap(({ 0: first, index }) => {
    if (index > head.length + hunk.after.length) return []
    const forms = (byFirstWord.get(first) ?? []).filter((form) => {
      const start = index - form.after.indexOf(first)
      const end = start + form.after.length
      const isWritten = end >= head.length && line.startsWith(form.after, start) && old.includes(form.before)
      return isWritten && isReference(form, line.slice(0, start).replace(/^[^]*\n/, ''), line.slice(end))
    })
    return narrowed(forms, line.slice(0, index)).map(({ references }) => references)
  })
}

/** Only the files and folders that have any. */
export async function findReferences(plan: Plan, texts: FileTexts, slicer: TimeSlicer): Promise<References[]> {
  const all: References[] = [
    ...plan.renames.map((rename) => ({ rename, isPlanned: true, parts: [] })),
    ...unplannedRenames(plan).map((rename) => ({ rename, isPlanned: false, parts: [] }))
  ]
  const byFirstWord = new Map<string, Form[]>()
  for (const form of all.flatMap(formsOf)) {
    const first = form.after.match(word)?.[0]
    if (first !== undefined && !byFirstWord.get(first)?.push(form)) byFirstWord.set(first, [form])
  }
  for (const file of byFirstWord.size > 0 ? plan.files : []) {
    const data = await texts.dataOf(file)
    await slicer.each(data ? file.hunks.length : 0, (index) => {
      for (const { parts } of new Set(data && referredTo(byFirstWord, file, data, file.hunks.at(index)))) {
        if (parts.at(-1)?.file !== file) parts.push({ file, hunks: [] })
        parts.at(-1)?.hunks.push(index)
      }
    })
  }
  return all.filter(({ parts }) => parts.length > 0)
}

/** Whoever has left out all URLs, or all the files of a role, has decided about the references among them. */
export function withoutLeftOut(all: readonly References[], { leftOut, tags }: Review): References[] {
  return all.map((references) => ({
    ...references,
    parts: references.parts.map(({ file, hunks }) => ({
      file,
      hunks: hunks.filter((index) => !leftOut.some((tag) => tags.has(tag, file, index)))
    }))
  }))
}

export const isRenamed = ({ rename, isPlanned }: References, decisions: Decisions): boolean =>
  isPlanned && decisions.acceptsRename(rename)

/** Those that the user has decided apart come first. */
export function mismatchesOf(all: readonly References[], decisions: Decisions): Mismatch[] {
  return all.flatMap((references) => {
    const { rename, isPlanned, parts } = references
    const renamed = isRenamed(references, decisions)
    const apart = parts.flatMap(({ file, hunks }) =>
      hunks.filter((index) => decisions.accepts(file, index) !== renamed).map((index) => ({ file, index }))
    )
    if (!apart[0]) return []
    const { file, index } = apart[0]
    return {
      path: rename.from,
      kind: rename.kind === 'folder' ? 'folder' : 'file',
      newName: rename.kind === 'move' ? rename.to : nameOf(rename.to),
      rename: !isPlanned ? 'none' : renamed ? 'accepted' : 'rejected',
      hunks: apart.length,
      first: { path: file.path, index, line: file.hunks.at(index).line }
    }
  })
}
