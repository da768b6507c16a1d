/** Why a rename would be refused. The window shows this before Apply, and Apply checks it again. */
import { join, posix } from 'node:path'
import type { Rename } from '@shared/model/plan'
import { statOf } from '../disk/durable'
import { folded, isPlainPath, isVersionControl } from '../journal/guard'
import { causeOf, Refusal } from '../journal/refusal'
import { ignoresCase, namesIn } from '../disk/folder'
import { newNameOf } from '../plan/renames'

/** A change of name within one folder. */
export interface Step {
  readonly from: string
  readonly name: string
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const group = groups.get(keyOf(item))
    if (group) group.push(item)
    else groups.set(keyOf(item), [item])
  }
  return groups
}

/** Names that Windows forbids are refused everywhere: the project may be checked out there. */
export function nameProblem(name: string): string | undefined {
  if (name.trim() === '') return 'The new name is empty.'
  if (/[/\\]/.test(name)) return `The new name “${name}” holds a slash. To move files, let the rule change whole paths.`
  if (name === '.' || name === '..') return `“${name}” cannot be a name.`
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return 'The new name holds a line break or another control character.'
  const forbidden = /[<>:"|?*]/.exec(name)
  if (forbidden) return `The new name “${name}” holds ${forbidden[0]}, which Windows forbids.`
  if (/[. ]$/.test(name)) return `The new name “${name}” ends in a dot or a space, which Windows forbids.`
  if (/^(con|prn|aux|nul|(com|lpt)[1-9¹²³]|conin\$|conout\$) *(\.|$)/i.test(name)) {
    return `Windows keeps the name “${name}” for a device.`
  }
  if (isVersionControl(name)) return `The name “${name}” belongs to version control.`
  if (Buffer.byteLength(name) > 255) return 'The new name is longer than 255 bytes.'
  return undefined
}

/** Names in a folder of the project, which must be reached without any link. */
export function listFolder(root: string, folder: string): string[] {
  for (let above = folder; above !== '.'; above = posix.dirname(above)) {
    if (!isPlainPath(above) || isVersionControl(above) || statOf(join(root, above))?.isSymbolicLink()) {
      throw new Refusal('outside', 'It is reached through a link, or is not in the project.')
    }
  }
  return namesIn(join(root, folder))
}

/** Of steps within one folder that holds `names`, those that cannot be taken if all the others are. */
export function clashes<S extends Step>(folder: string, names: readonly string[], steps: readonly S[]): Map<S, string> {
  const key = ignoresCase(folder, names) ? folded : (name: string) => name
  const own = (step: S) => key(posix.basename(step.from))
  const present = new Set(names.map(key))
  const leaving = new Set(steps.map(own))
  const problems = new Map<S, string>()
  for (const [target, rivals] of groupBy(steps, (step) => key(step.name))) {
    for (const step of rivals) {
      const rival = rivals.find((other) => other !== step)
      if (!present.has(own(step))) problems.set(step, 'It has been moved or deleted.')
      else if (present.has(target) && !leaving.has(target)) problems.set(step, `“${step.name}” already exists there.`)
      else if (rival) problems.set(step, `“${posix.basename(rival.from)}” would also become “${step.name}”.`)
    }
  }
  return problems
}

/** By folder, the names that a copy of these files would hold. */
function listingsOf(files: readonly string[]): Map<string, string[]> {
  const paths = new Set(files)
  for (const path of paths) if (/[^/]\//.test(path)) paths.add(posix.dirname(path))
  const folders = groupBy(paths, (path) => posix.dirname(path))
  return new Map([...folders].map(([folder, held]) => [folder, held.map((path) => posix.basename(path))]))
}

/**
 * By `from`. For a batch that writes a copy, `copyOf` is the files that it takes: only those can be in the way.
 * An undo's names were in use before, whatever Windows thinks of them.
 */
export function renameProblems(root: string, accepted: readonly Rename[], copyOf?: readonly string[], undo?: object) {
  const problems = new Map<string, string>()
  for (const [from, [rename, twin]] of groupBy(accepted, ({ from }) => from)) {
    if (!isPlainPath(from) || isVersionControl(from)) problems.set(from, 'It is not among the project’s own files.')
    else if (twin) problems.set(from, 'The plan renames it twice.')
    else if (!undo) {
      const problem = nameProblem(rename ? newNameOf(rename) : '')
      if (problem) problems.set(from, problem)
    }
  }
  const listings = copyOf && listingsOf(copyOf)
  const sound = accepted
    .filter(({ from }) => !problems.has(from))
    .map((rename) => ({ from: rename.from, name: newNameOf(rename) }))
  for (const [folder, steps] of groupBy(sound, ({ from }) => posix.dirname(from))) {
    try {
      const names = listings ? (listings.get(folder) ?? []) : listFolder(root, folder)
      for (const [{ from }, message] of clashes(join(root, folder), names, steps)) problems.set(from, message)
    } catch (error) {
      for (const { from } of steps) problems.set(from, causeOf(error))
    }
  }
  return problems
}
