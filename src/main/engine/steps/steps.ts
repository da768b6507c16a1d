/**
 * For a recipe whose rules have their own files or scopes, or move files: goes through the rules in order, and works
 * out which files each one sees and under which paths. Rules on names run here. Rules on contents run afterwards, all
 * in one pass over the files.
 */
import type { Filters } from '@shared/model/filters'
import type { Rename, Skip } from '@shared/model/plan'
import { activeRules, type Recipe, type Rule } from '@shared/model/recipe'
import { isWithin } from '../../disk/paths'
import type { FileChooser } from '../../files/chooser'
import type { PreviewRequest } from '../../plan/plan'
import { passing, passingSharedTests } from '../file-tests'
import type { TaskRunner } from '../task-runner'
import type { RoutedFile } from '../workers/protocol'
import { NameStep } from './name-step'
import { RenamedTree } from './renamed-tree'

/** Other recipes run every rule on the same files, which needs none of this. */
export const hasSteps = (recipe: Recipe): boolean =>
  recipe.scope === 'paths' ||
  activeRules(recipe).some(({ files, scope }) => files || (scope ?? recipe.scope) !== recipe.scope)

export class Steps {
  /** How many files each rule with its own chose, by its index in `recipe.rules`. */
  readonly counts = new Map<number, number>()
  private readonly routes = new Map<string, Map<number, string>>()
  /** The same, less the programs that are known to leave the file as it is. It spares running them for each test. */
  private readonly untried = new Map<string, Map<number, string>>()
  private readonly taken = new Set<string>()
  /** The tree before each rule of the recipe. */
  private readonly trees: RenamedTree[] = []
  private tree = RenamedTree.untouched
  private choices = new WeakMap<RenamedTree, Map<string, readonly string[]>>()
  /** Paths that rules name, and that earlier rules have made. */
  private readonly made = new Set<string>()
  private readonly names: NameStep
  private readonly known: Set<string>

  /** `files` are those that some rule may take. */
  constructor(
    private readonly request: PreviewRequest,
    private readonly runner: TaskRunner,
    private readonly chooser: FileChooser,
    private files: readonly string[]
  ) {
    this.names = new NameStep(request, runner, chooser)
    this.known = new Set(files)
  }

  /** The files that some rule takes, in path order. */
  get selected(): string[] {
    return [...this.taken].sort()
  }

  /** Those of them whose contents a rule sees. */
  get routed(): RoutedFile[] {
    return [...this.routes.keys()].sort().map((path) => ({ path, seenAs: this.routes.get(path) }))
  }

  /** A file on which one rule failed is not left half way. */
  get renames(): Rename[] {
    return [...this.tree.renames.values()].filter(({ from }) => !this.names.failed.has(from))
  }

  /** False for a path that the disk lacks, but that an earlier rule had made by the time that it was named. */
  stands = ({ reason, path }: Skip): boolean => reason !== 'missing' || !this.made.has(path)

  private checkNamed({ paths }: Filters, { pathOf }: RenamedTree): void {
    const now = paths.length > 0 ? this.files.map((path) => pathOf(path).normalize()) : []
    for (const given of paths) {
      const path = given.replace(/^(?:\.\/)+|\/+$/g, '')
      const composed = path.normalize()
      if (now.some((each) => isWithin(composed, each))) this.made.add(path)
      else if (this.known.has(path) && pathOf(path) !== path) {
        const message = `A rule names it, but an earlier rule moves it to ${pathOf(path)}. Name that path instead.`
        this.runner.notes.skipped.push({ path, reason: 'rule-failed', message })
      }
    }
  }

  /** By its path alone. The recipe's own filters choose from the project as it is on the disk. */
  private async filesOf({ files }: Rule, index: number): Promise<readonly string[]> {
    const tree = (files && this.trees[index - (files.rulesBack ?? 0)]) ?? RenamedTree.untouched
    const choices = this.choices.get(tree) ?? new Map<string, readonly string[]>()
    this.choices.set(tree, choices)
    const key = JSON.stringify(files ? { ...files, contentTests: undefined, rulesBack: undefined } : null)
    let chosen = choices.get(key)
    if (!chosen) {
      chosen = this.files.filter((path) => this.chooser.takes(files, path, tree.pathOf(path)))
      chosen = await passing(this.runner, chosen, { rule: index, of: 'path', pathNow: tree.pathOf })
      choices.set(key, chosen)
      if (files && tree !== RenamedTree.untouched) this.checkNamed(files, tree)
    }
    if (files) this.counts.set(index, chosen.length)
    return chosen
  }

  /** Files that moved with their folder may be what a later rule looks for. */
  private async learnOf(paths: readonly string[]): Promise<void> {
    const fresh = paths.filter((path) => !this.known.has(path))
    if (fresh.length === 0) return
    for (const path of fresh) this.known.add(path)
    this.files = [...this.files, ...(await passingSharedTests(this.runner, fresh))].sort()
    this.choices = new WeakMap()
  }

  private passingNow(files: readonly string[], rule: number): Promise<readonly string[]> {
    const { recipe } = this.request
    // With carried state what a rule does depends on other files, and a test of earlier text runs only some rules.
    const forgets = !recipe.carry && !recipe.rules[rule]?.files?.rulesBack
    const onUnchanged = forgets ? (path: string) => this.untried.delete(path) : undefined
    return passing(this.runner, files, { rule, of: 'text', seenAs: (path) => this.untried.get(path), onUnchanged })
  }

  private async step(rule: Rule, index: number, program: number): Promise<void> {
    const scope = rule.scope ?? this.request.recipe.scope
    let files = await this.filesOf(rule, index)
    // For a rule on contents alone, the workers try the tests as each file goes through the rules.
    if (scope !== 'contents') files = await this.passingNow(files, index)
    for (const path of files) this.taken.add(path)
    if (scope === 'contents' || scope === 'both') {
      for (const routes of [this.routes, this.untried])
        for (const path of files)
          routes.set(path, (routes.get(path) ?? new Map<number, string>()).set(program, this.tree.pathOf(path)))
    }
    if (scope === 'contents') return
    const { tree, carried } = await this.names.run({ rule, program, scope, files, tree: this.tree, known: this.files })
    this.tree = tree
    await this.learnOf(carried)
  }

  async run(): Promise<void> {
    const { programs } = this.runner.setup
    for (const [index, rule] of this.request.recipe.rules.entries()) {
      this.trees.push(this.tree)
      const program = programs.findIndex((each) => each.rule === index)
      if (program >= 0) await this.step(rule, index, program)
    }
  }
}
