import fs from 'node:fs'
import { afterAll } from 'vitest'
import { newRecipe, newRule } from '@shared/model/recipe'
import { Engine } from '@main/engine/engine'
import { allHunks } from '@main/plan/hunks'
import { acceptAll } from '@main/plan/plan'
import { rewrite } from '@main/plan/rewrite'
import { makeProject } from './project'

/** A string stands for a Perl rule. */
export const recipeOf = (rules, more = {}) =>
  newRecipe({
    rules: [rules].flat().map((rule) => (typeof rule === 'string' ? newRule('perl', { program: rule }) : rule)),
    ...more
  })

export const variablesOf = (values) => Object.entries(values).map(([name, value]) => ({ name, value }))

/** The bytes that a file would have with these decisions. */
export function resultOf(plan, path, decisions = acceptAll) {
  const bytes = fs.readFileSync(`${plan.root}/${path}`)
  const file = plan.files.find((entry) => entry.path === path)
  return file ? rewrite(file, bytes, decisions) : bytes
}

/** One engine, on the built worker, for all the tests of a file. */
export function useEngine() {
  const engine = new Engine({ runtimeDir: 'out/main' })
  afterAll(() => engine.close())

  const preview = (files, rules, { request, ...recipe } = {}) =>
    engine.preview({ root: makeProject(files).root, recipe: recipeOf(rules, recipe), ...request })

  /** What the rules make of one file: its new text, its hunks as `before→after`, and the plan. */
  const change = async (text, rules, options) => {
    const plan = await preview({ 'a.txt': text }, rules, options)
    const hunks = plan.files.flatMap((file) => allHunks(file.hunks)).map(({ before, after }) => `${before}→${after}`)
    return { plan, hunks, text: `${resultOf(plan, 'a.txt')}`, problem: (plan.errors[0] ?? plan.skipped[0])?.message }
  }
  return { engine, preview, change }
}
