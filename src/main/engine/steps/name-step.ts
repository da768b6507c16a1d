/** One rule on names or on paths, in a recipe with steps. */
import { isFailure, type Rename, type Skip } from '@shared/model/plan'
import { activeRules, type Rule, type Scope } from '@shared/model/recipe'
import { foldersAbove, isWithin, nameOf } from '../../disk/paths'
import type { FileChooser } from '../../files/chooser'
import type { PreviewRequest } from '../../plan/plan'
import { filesBelow, newNameOf, pathAfter, renamedTo } from '../../plan/renames'
import { newNames, setupForNames } from '../new-names'
import type { TaskRunner } from '../task-runner'
import type { Setup } from '../workers/protocol'
import { respeller, type RenamedTree } from './renamed-tree'

interface Step {
  readonly rule: Rule
  /** Index into `setup.programs`. */
  readonly program: number
  readonly scope: Exclude<Scope, 'contents'>
  /** The rule's files. */
  readonly files: readonly string[]
  /** The files that any rule may take. */
  readonly known: readonly string[]
  readonly tree: RenamedTree
}

/** `carried` are the files in the folders that the step renamed. */
type Done = { tree: RenamedTree; carried: string[] }

/** A file or folder, by the path that the rule sees. */
interface Entry {
  /** Where it is on the disk. For a folder that moves have made, it is `now`. */
  readonly path: string
  readonly now: string
  readonly kind: 'file' | 'folder'
  /** Why it must keep its name. */
  readonly held?: Skip
}

export class NameStep {
  /** The files and folders on which a rule failed. */
  readonly failed = new Set<string>()
  /** The plan is to have only moves of files. */
  private readonly moves: boolean
  private setup: Setup | undefined

  constructor(
    private readonly request: PreviewRequest,
    private readonly runner: TaskRunner,
    private readonly chooser: FileChooser
  ) {
    const { recipe } = request
    this.moves = activeRules(recipe).some(({ scope }) => (scope ?? recipe.scope) === 'paths')
  }

  private async runOn(entries: readonly Entry[], textOf: (entry: Entry) => string, program: number) {
    this.setup ??= setupForNames(this.request, this.runner.setup)
    const { skipped } = this.runner.notes
    const before = skipped.length
    const items = entries.map((entry) => ({
      path: entry.path,
      text: textOf(entry),
      seenAs: new Map([[program, entry.now]])
    }))
    const names = await newNames(this.runner, this.setup, items)
    for (const skip of skipped.slice(before)) if (isFailure(skip)) this.failed.add(skip.path)
    return entries.flatMap((entry) => {
      const text = names.get(entry.path)
      return text === undefined ? [] : [{ ...entry, text }]
    })
  }

  private async movePaths({ files, known, tree, program }: Step): Promise<Done> {
    const entries = files.map((path): Entry => ({ path, now: tree.pathOf(path), kind: 'file' }))
    const changed = await this.runOn(entries, ({ now }) => now, program)
    const respell = respeller(changed.length > 0 ? known : [])
    const moves = changed.map(({ path, now, text }): Rename => ({ from: path, to: respell(now, text), kind: 'move' }))
    return { tree: tree.with(moves), carried: [] }
  }

  /** Once files have moved, the folders that the rule sees are those above its files, and not those on the disk. */
  private foldersAfterMoves({ rule, scope, files, known, tree }: Step, onDisk: readonly Entry[]): Entry[] {
    const { recipe } = this.request
    const target = rule.files?.renames ?? recipe.filters.renames
    if (target === 'files') return []
    const mine = new Set(files)
    const foldersOf = (paths: readonly string[]) => new Set(paths.flatMap((path) => foldersAbove(tree.pathOf(path))))
    const shared = foldersOf(scope === 'names' && !target ? known.filter((path) => !mine.has(path)) : [])
    const starts = (rule.files ?? recipe.filters).paths
    const old = new Map(onDisk.map((entry) => [entry.path, entry]))
    const message =
      'It holds files that the rule leaves out, so it keeps its name. Let the rule rename folders to change it.'
    return [...foldersOf(files)]
      .filter((path) => starts.length === 0 || starts.some((start) => start === '.' || isWithin(start, path)))
      .map((path) => {
        const held =
          old.get(path)?.held ?? (shared.has(path) ? { path, reason: 'filtered' as const, message } : undefined)
        return { path, now: path, kind: 'folder', held }
      })
  }

  private entriesOf(step: Step, scope: 'names' | 'both'): Entry[] {
    const { rule, files, tree } = step
    const entries = this.chooser
      .renamable(rule.files, scope, files, rule.files && tree.pathOf)
      .map((entry) => ({ ...entry, now: tree.pathOf(entry.path) }))
    if (!this.moves || tree.renames.size === 0) return entries
    return [...entries.filter(({ kind }) => kind === 'file'), ...this.foldersAfterMoves(step, entries)]
  }

  private async rename(step: Step, scope: 'names' | 'both'): Promise<Done> {
    const { tree, program } = step
    const nameNow = ({ path, now }: Entry): string => {
      const earlier = tree.renames.get(path)
      return earlier && !this.moves ? newNameOf(earlier) : nameOf(now)
    }
    const changed = (await this.runOn(this.entriesOf(step, scope), nameNow, program)).filter(({ path, held, text }) => {
      // In a plan of moves, nothing later could tell that these were meant as names.
      const message = `The new name “${text}” is empty or holds a slash. Only a rule on whole paths can move things.`
      const unusable = this.moves && /^\.{0,2}$|\//.test(text) ? { path, reason: 'bad-name' as const, message } : null
      const skip = held ?? unusable
      if (skip) this.runner.notes.skipped.push(skip)
      return !skip
    })
    const folders = changed.filter(({ kind }) => kind === 'folder').map(({ path }) => path)
    const isLast = program === this.runner.setup.programs.length - 1
    const carried = isLast && !this.moves ? [] : filesBelow(this.request.root, folders)
    if (!this.moves)
      return { tree: tree.with(changed.map(({ path, kind, text }) => ({ ...renamedTo(path, text), kind }))), carried }

    const after = pathAfter(changed.map(({ now, kind, text }) => ({ ...renamedTo(now, text), kind })))
    const renamed = changed.filter(({ kind }) => kind === 'file').map(({ path }) => path)
    const moves = [...new Set([...tree.renames.keys(), ...renamed, ...carried])].map((from): Rename => ({
      from,
      to: after(tree.pathOf(from)),
      kind: 'move'
    }))
    return { tree: tree.with(moves), carried }
  }

  run(step: Step): Promise<Done> {
    return step.scope === 'paths' ? this.movePaths(step) : this.rename(step, step.scope)
  }
}
