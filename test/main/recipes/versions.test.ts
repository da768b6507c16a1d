import fs from 'node:fs'
import { expect, test } from 'vitest'
import { allFiles, textTest } from '@shared/model/filters'
import { newRecipe, newRule, versionOf } from '@shared/model/recipe'
import { recipeSchema } from '@shared/model/recipe-schema'
import { kindNames } from '@shared/rules/kinds'
import { parseRecipe, writeRecipe } from '@main/recipes/recipe-file'
import { SettingsFile } from '@main/service/settings'
import { makeProject } from '../../support/project'

const text = fs.readFileSync('test/fixtures/v2/recipe.perlpie', 'utf8')

test('a recipe of version 2 opens whole, and is written back as it was', () => {
  const recipe = parseRecipe(text)
  expect(recipe).toMatchObject({
    rules: [
      { kind: 'wildcards', find: 'log(...);', replace: 'trace(...);', places: ['code', 'comment'] },
      { kind: 'find', files: { ...allFiles, globs: ['*.h'], contentTests: [textTest('frozen', { absent: true })] } },
      { kind: 'perl', scope: 'paths' }
    ],
    filters: { tracked: true, skipRoles: ['minified'] }
  })
  expect(writeRecipe(recipe)).toBe(text)
  expect(recipeSchema.parse(JSON.parse(JSON.stringify(recipe)))).toEqual(recipe)
})

test('a file that says version 1 and needs 2 is told so', () => {
  expect(() => parseRecipe(text.replace('version: 2', 'version: 1'))).toThrow(/Line 2: .*Write "version: 2"/)
})

test.each([
  [1, { rules: [newRule('find', { places: [], awaitsReplacement: true })], filters: { ...allFiles, tracked: false } }],
  [2, { rules: [newRule('find', { places: ['code'] })] }],
  [2, { rules: [newRule('find', { files: allFiles })] }],
  [2, { rules: [newRule('perl', { scope: 'names' })] }],
  [2, { rules: [newRule('wildcards')] }],
  [2, { scope: 'paths' }],
  [2, { filters: { ...allFiles, renames: 'files' } }]
])('the lowest version that holds a recipe is written (%#)', (version, fields) => {
  const written = writeRecipe(newRecipe(fields))
  expect(written).toContain(`version: ${version}\n`)
  expect(versionOf(parseRecipe(written))).toBe(version)
})

test.each(kindNames)('a rule of the kind %s is read back as that kind', (kind) => {
  const rule = newRule(kind)
  expect(parseRecipe(writeRecipe(newRecipe({ rules: [rule] }))).rules).toEqual([{ ...rule, id: expect.any(String) }])
})

test('settings are of version 2 only while their last recipe is', () => {
  const { home } = makeProject()
  fs.mkdirSync(home)
  fs.copyFileSync('test/fixtures/v2/settings.json', `${home}/settings.json`)
  const stored = () => JSON.parse(fs.readFileSync(`${home}/settings.json`, 'utf8')).version
  const settings = new SettingsFile(home)
  expect(settings).toMatchObject({ notice: null, current: { lastRecipe: { rules: [{ kind: 'wildcards' }] } } })
  settings.save({ diffView: 'split' })
  expect(stored()).toBe(2)
  settings.save({ lastRecipe: newRecipe({ rules: [newRule('find')] }) })
  expect(stored()).toBe(1)
})
