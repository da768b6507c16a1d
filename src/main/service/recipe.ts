import type { Handlers } from '@shared/api/contract'
import type { recipeCalls } from '@shared/api/recipe'
import { newRecipe, newRule, type Recipe } from '@shared/model/recipe'
import { checkExamples } from '../recipes/examples'
import { gallery } from '../recipes/gallery'
import { listRecipes, namedRecipe, readProjectRecipe } from '../recipes/project-recipes'
import { countMatches, proposalsFor } from '../advice/propose'
import { writeRecipe } from '../recipes/recipe-file'
import { commonTypes, globsExcluding, sampleLines } from '../advice/survey'
import { previewRequest } from './operations/request'
import type { Session } from './session'

/** Each signal that it gives aborts the one before. */
function latestOnly(): () => AbortSignal {
  let controller = new AbortController()
  return () => {
    controller.abort()
    controller = new AbortController()
    return controller.signal
  }
}

/** Enough files for a page of lines to choose from. */
const sampledFiles = 30

export function recipeHandlers(session: Session): Handlers<typeof recipeCalls> {
  const { engine, home } = session
  const [trying, proposing, counting, sampling] = [latestOnly(), latestOnly(), latestOnly(), latestOnly()]
  const requestFor = (recipe: Recipe, allowedEnv: 'any' | string[] = []) =>
    previewRequest({ root: session.root(), home, recipe, allowedEnv })
  const requestForFiles = (filters: Partial<Recipe['filters']>) =>
    requestFor(newRecipe({ filters: { ...newRecipe().filters, ...filters } }))
  const select = async (filters: Partial<Recipe['filters']>) => engine.select(await requestForFiles(filters))
  const recipePaths = async () => {
    // No rule may change a recipe file, so they are among the skipped.
    const { skipped } = await select({ globs: ['*.perlpie'] })
    return skipped
      .filter(({ reason, path }) => reason === 'own-file' && path.endsWith('.perlpie'))
      .map(({ path }) => path)
  }

  return {
    async tryRecipe({ recipe, allowedEnv, text }) {
      const signal = trying()
      const { env } = await requestFor(recipe, allowedEnv)
      return engine.trial(recipe, text, { env, signal })
    },
    async proposeRules(lesson) {
      const proposals = []
      for await (const proposal of proposalsFor(engine, lesson, proposing())) proposals.push(proposal)
      return proposals
    },
    async countMatches({ recipe, rule }) {
      const signal = counting()
      return countMatches(engine, await requestFor(recipe), rule, signal)
    },
    async sampleLines({ filters, text }) {
      const signal = sampling()
      // Only a match that changes something is a hunk.
      const rule = newRule('find', { find: text.trim(), replace: '', ignoreCase: true })
      const request = await requestFor(newRecipe({ rules: [rule], filters }))
      return sampleLines(await engine.preview(request, { signal, stopAfter: sampledFiles }))
    },
    async countFiles({ filters }) {
      const request = await requestForFiles(filters)
      const { selected } = await engine.select(request)
      void engine.learn(request, selected)
      const all = filters.globs.length === 0 ? selected : (await select({ ...filters, globs: [] })).selected
      return { total: selected.length, types: commonTypes(request.root, all) }
    },
    globsExcluding: async (file) => globsExcluding(session.root(), (await select({})).selected, file),

    gallery,
    projectRecipes: async () => listRecipes(session.root(), await recipePaths()),
    readProjectRecipe: async ({ path }) => readProjectRecipe(session.root(), await recipePaths(), path),
    readRecipe: namedRecipe,
    writeRecipe: ({ recipe }) => writeRecipe(recipe),
    checkExamples: async ({ recipe }) => (await checkExamples(engine, recipe)).map(({ message }) => message)
  }
}
