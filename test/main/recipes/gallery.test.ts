import { expect, test } from 'vitest'
import { advise } from '@main/advice/advise'
import { checkExamples } from '@main/recipes/examples'
import { gallery } from '@main/recipes/gallery'
import { newRecipe, newRule } from '@shared/model/recipe'
import { variableProblems } from '@shared/inputs/variables'
import { engine } from '../../support/trial'
import { makeProject } from '../../support/project'

// The recipe that only fills placeholders has no values, and so no example, until someone gives some.
const withExamples = gallery().filter(({ rules }) => rules[0].kind !== 'placeholder')

test.each(withExamples)('$title: its examples hold, and its rules draw no hint', async (recipe) => {
  expect(recipe.examples.some(({ before, after }) => before !== after)).toBe(true)
  expect(variableProblems(recipe)).toEqual([])
  expect(await checkExamples(engine, recipe)).toEqual([])

  const [{ before }] = recipe.examples
  const { root } = makeProject(recipe.scope === 'names' ? { [before]: '' } : { 'a.txt': before })
  const request = { root, recipe: { ...recipe, filters: newRecipe().filters } }
  const plan = await engine.preview(request)
  expect(plan.files.length + plan.renames.length).toBe(1)
  expect(await advise(engine, request, plan)).toEqual([])
})

test('an example that does not hold is named, unless it waits for a value', async () => {
  const examples = ['b', 'c'].map((after) => ({ before: 'a', after }))
  const check = (value) =>
    checkExamples(
      engine,
      newRecipe({ rules: [newRule('perl', { program: 's/a/$v/' })], variables: [{ name: 'v', value }], examples })
    )
  expect(await check('b')).toEqual([
    { example: examples[1], message: 'Example 2 says that "a" becomes "c", but the rules give "b".' }
  ])
  expect(await check(null)).toEqual([])
})

test('curly quotes stay in strings, unless a script names the older recipe', async () => {
  const { run, tree } = makeProject({ 'a.js': "say('It’s') // It’s\n" })
  expect((await run('gallery')).stdout).not.toMatch(/^straight-quotes /m)
  await run('apply', '--gallery', 'straight-quotes-outside-strings', '--no-backup')
  expect(tree()).toEqual({ 'a.js': "say('It’s') // It's\n" })
  await run('apply', '--gallery', 'straight-quotes', '--no-backup')
  expect(tree()).toEqual({ 'a.js': "say('It's') // It's\n" })
})
