import { z } from 'zod'
import type { Trial } from '../model/plan'
import type { Recipe, Rule } from '../model/recipe'
import { filtersSchema as filters, recipeSchema as recipe, ruleSchema as rule } from '../model/recipe-schema'
import { call } from './contract'

export interface FileCount {
  readonly total: number
  /** The project's commonest endings, such as `.php`, whatever the globs are. */
  readonly types: readonly string[]
}

export interface Proposal {
  readonly rule: Rule
  /** What varies stands between ‹ and ›. */
  readonly title: string
}

export interface SampleLine {
  readonly path: string
  readonly line: number
  /** Without its indentation. */
  readonly text: string
}

/** A `.perlpie` file in the project. If it is broken, `description` says how. */
export interface RecipeListing {
  readonly path: string
  readonly title: string
  readonly description: string
}

/** The longest text that the scratch box takes. */
export const maxSampleChars = 20_000

const allowedEnv = z.union([z.literal('any'), z.array(z.string())])
const textFile = z.object({ name: z.string(), text: z.string() })
const examples = z.array(z.object({ before: z.string(), after: z.string() }))

export const recipeCalls = {
  /** Each of these four is asked while the user types, and cancels its own previous run. */
  tryRecipe: call(z.object({ recipe, allowedEnv, text: z.string().max(maxSampleChars) })).returns<Trial>(),
  proposeRules: call(z.object({ examples, rule: rule.optional(), areLines: z.boolean() })).returns<
    readonly Proposal[]
  >(),
  /** For that rule alone, in the recipe's files. */
  countMatches: call(z.object({ recipe, rule })).returns<number>(),
  sampleLines: call(z.object({ filters, text: z.string().min(1) })).returns<readonly SampleLine[]>(),

  countFiles: call(z.object({ filters })).returns<FileCount>(),
  /** The globs that leave this file out, if the project holds it. */
  globsExcluding: call(textFile).returns<readonly string[]>(),

  gallery: call(z.void()).returns<readonly Recipe[]>(),
  projectRecipes: call(z.void()).returns<readonly RecipeListing[]>(),
  readProjectRecipe: call(z.object({ path: z.string() })).returns<Recipe>(),
  readRecipe: call(textFile).returns<Recipe>(),
  writeRecipe: call(z.object({ recipe })).returns<string>(),
  /** What is wrong with each example that fails. */
  checkExamples: call(z.object({ recipe })).returns<readonly string[]>()
}
