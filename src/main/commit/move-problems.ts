/** Why a move would be refused. It overwrites nothing, and never leaves the project, through a link either. */
import { join } from 'node:path'
import type { Rename } from '@shared/model/plan'
import { statOf } from '../disk/durable'
import { ignoresCase, namesIn } from '../disk/folder'
import { foldersAbove } from '../disk/paths'
import { folded, isPlainPath, isVersionControl } from '../journal/guard'
import { causeOf } from '../journal/refusal'
import { groupBy, nameProblem } from './rename-problems'

type Step = Pick<Rename, 'from' | 'to'>
type Key = (path: string) => string

const keyFor = (root: string): Key => (ignoresCase(root) ? folded : (path) => path)

/** A name that the file or one of its folders has already is taken as it is. */
function pathProblem({ from, to }: Step): string | undefined {
  const names = to.split('/')
  if (to.trim() === '') return 'The new path is empty.'
  if (to.startsWith('/') || names.includes('..')) return `The new path “${to}” leads outside the project, or may.`
  if (to.endsWith('/')) return `The new path “${to}” ends in a slash, so the file would have no name.`
  if (names.includes('')) return `The new path “${to}” has two slashes in a row.`
  const known = new Set(from.split('/'))
  const fresh = names.filter((name) => !known.has(name))
  if (fresh.some((name) => name.includes('\\')))
    return `The new path “${to}” holds a backslash. Write / between folders.`
  return fresh.map(nameProblem).find(Boolean)
}

/** Steps that want one path, for two files or for a file and a folder. `staying` are other files that will be there. */
function rivalries<S extends Step>(steps: readonly S[], staying: readonly string[], key: Key): Map<S, string> {
  const all: Step[] = [...steps, ...staying.map((path) => ({ from: path, to: path }))]
  const files = groupBy(all, ({ to }) => key(to))
  const folders = new Set(all.flatMap(({ to }) => foldersAbove(key(to))))
  const problems = new Map<S, string>()
  for (const step of steps) {
    const rival = files.get(key(step.to))?.find((other) => other !== step)
    const file = foldersAbove(step.to).find((folder) => files.has(key(folder)))
    if (rival && rival.from === rival.to) problems.set(step, `“${step.to}” already exists.`)
    else if (rival) problems.set(step, `“${rival.from}” would also become “${step.to}”.`)
    else if (file !== undefined) problems.set(step, `“${file}” would be both a file and a folder.`)
    else if (folders.has(key(step.to))) problems.set(step, `“${step.to}” would be both a file and a folder.`)
  }
  return problems
}

/** The project as it is, and what the steps take out of it. */
class Tree {
  private readonly kinds = new Map<string, 'folder' | 'link' | 'file' | undefined>()

  constructor(
    private readonly root: string,
    private readonly key: Key,
    private readonly leaving: ReadonlySet<string>,
    private readonly clearable: ReadonlySet<string>
  ) {}

  private kindOf(path: string) {
    if (!this.kinds.has(path)) {
      const stats = statOf(join(this.root, path))
      this.kinds.set(path, stats && (stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : 'file'))
    }
    return this.kinds.get(path)
  }

  private stays(path: string): boolean {
    if (this.kindOf(path) !== 'folder') return this.kindOf(path) !== undefined && !this.leaving.has(this.key(path))
    return (
      !this.clearable.has(this.key(path)) ||
      namesIn(join(this.root, path)).some((name) => this.stays(`${path}/${name}`))
    )
  }

  problemOf({ from, to }: Step): string | undefined {
    if (![from, to].every((path) => isPlainPath(path) && !isVersionControl(path)))
      return 'It is not among the project’s own files.'
    if (foldersAbove(from).some((folder) => this.kindOf(folder) === 'link')) return 'It is reached through a link.'
    if (this.kindOf(from) === undefined) return 'It has been moved or deleted.'
    if (this.kindOf(from) === 'folder') return 'It is a folder. Only files are moved.'
    for (const folder of foldersAbove(to)) {
      if (this.kindOf(folder) === 'folder') {
        const hasOtherCase = !from.startsWith(`${folder}/`) && this.key(from) === this.key(to)
        if (hasOtherCase && this.stays(folder))
          return `Other files keep the folder “${folder}” in its present capitals.`
      } else if (!this.stays(folder)) return undefined
      else if (this.kindOf(folder) === 'link') return `“${folder}” is a link, and nothing is moved through a link.`
      else return `“${folder}” is a file, so it cannot be a folder.`
    }
    return this.stays(to) ? `“${to}” already exists.` : undefined
  }
}

/** The steps that cannot be taken if all the others are. `clearable` folders go once they are empty, and `going` files first. */
export function moveClashes<S extends Step>(
  root: string,
  steps: readonly S[],
  clearable: ReadonlySet<string>,
  going: readonly string[] = []
) {
  const key = keyFor(root)
  const problems = rivalries(steps, [], key)
  const tree = new Tree(
    root,
    key,
    new Set([...steps.map(({ from }) => from), ...going].map(key)),
    new Set([...clearable].map(key))
  )
  for (const step of steps) {
    try {
      const problem = tree.problemOf(step)
      if (problem) problems.set(step, problem)
    } catch (error) {
      problems.set(step, causeOf(error))
    }
  }
  return problems
}

/** As `renameProblems`, for a plan that moves files. */
export function moveProblems(
  root: string,
  accepted: readonly Rename[],
  copyOf?: readonly string[],
  undo?: { readonly backups: readonly string[] }
) {
  const problems = new Map<string, string>()
  for (const [from, [move, twin]] of groupBy(accepted, ({ from }) => from)) {
    if (twin) problems.set(from, 'The plan moves it twice.')
    else if (move?.kind === 'folder') problems.set(from, 'A plan that moves files cannot rename a folder too.')
    else if (!isPlainPath(from) || isVersionControl(from))
      problems.set(from, 'It is not among the project’s own files.')
    else if (move && !undo && pathProblem(move)) problems.set(from, pathProblem(move)!)
  }
  const sound = accepted.filter(({ from }) => !problems.has(from))
  const sources = new Set(sound.map(({ from }) => from))
  const clashes = copyOf
    ? rivalries(
        sound,
        [...new Set(copyOf)].filter((path) => !sources.has(path)),
        keyFor(root)
      )
    : moveClashes(root, sound, new Set([...sources].flatMap(foldersAbove)), undo?.backups)
  for (const [{ from }, message] of clashes) problems.set(from, message)
  return problems
}
