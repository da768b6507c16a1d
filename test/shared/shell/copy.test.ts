import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { toCommand } from '@shared/shell/copy'
import { textTest } from '@shared/model/filters'

import { quoteWord } from '@shared/shell/word'
import { newRule } from '@shared/model/recipe'
import { noConditions } from '@shared/rules/find'
import { writeRecipe } from '@main/recipes/recipe-file'
import { asPlanned, bash, hasGnuTools, onDisk, scriptProject, tracked } from '../../support/bash'
import { recipeOf, useEngine, variablesOf } from '../../support/engine'
import { cli, makeProject } from '../../support/project'

const r = String.raw
const { engine } = useEngine()

const text = `it's "old" in café, $5 /old\n\n\nuserId {{who}} old\n`
const files = {
  'a.txt': text,
  '-odd name.txt': text,
  '.dot.txt': text,
  'src/b.js': text,
  'src/lib/c.ts': text,
  'node_modules/m.js': text,
  'logo.png': `\0\x01${text}`
}
const paths = Object.keys(files)

const find = (more) => newRule('find', { find: 'old', replace: 'new', ...more })
const perl = (program, more) => newRule('perl', { program, ...more })
const filters = (globs, named = []) => ({ filters: { globs, paths: named, ignored: false } })
const variables = (values) => ({ variables: variablesOf(values) })

/** Runs the copied line in bash, where `perlpie` is the built one with these flags. */
function runCopied(recipe, root, env, flags = '') {
  const { home, scratch } = makeProject()
  const script = `#!/bin/sh\nexec ${quoteWord(process.execPath)} ${quoteWord(cli)} "$@"${flags}\n`
  fs.writeFileSync(`${scratch}/perlpie`, script, { mode: 0o755 })
  fs.writeFileSync(`${root}/recipe.perlpie`, writeRecipe(recipe))
  bash(toCommand(recipe), root, { PATH: `${scratch}:${process.env.PATH}`, PERLPIE_HOME: home, ...env })
}

/** Holds the files that the copied line leaves against the preview. */
async function expectSameInBash(recipe, env = {}) {
  const { root } = makeProject(files)
  const planned = asPlanned(await engine.preview({ root, recipe }), paths)
  expect(planned).not.toEqual(files)
  runCopied(recipe, root, env)
  expect(onDisk(root, paths)).toEqual(planned)
  return { root, planned }
}

describe.runIf(hasGnuTools)('the copied command does in bash what the preview shows', () => {
  test.each([
    ['plain text with quotes', find({ find: `it's "old"`, replace: r`$1 \ @x/!` }), {}],
    [
      'whole words, accents',
      find({ find: 'CAFÉ', word: true, ignoreCase: true }),
      filters([], ['a.txt', '-odd name.txt'])
    ],
    ['a condition', find({ only: { ...noConditions, lacking: 'user' } }), filters(['*.{js,ts}', '!lib'])],
    ['two rules', ['s/old/new/g', 's/new/newer/'], filters(['!src/lib/**'], ['src'])],
    ['variables', 's/old/$to$ENV{more}/', { ...variables({ to: "a'b $c", more: '/&' }), ...filters(['*.txt']) }],
    ['state', 's/old/++$n/ge', {}],
    ['state in named files', 's/old/$./', filters([], ['a.txt', 'src/b.js'])],
    ['a folder by its name, and spaces in braces', 's/old/new/', filters(['lib', '*.{js, md}'])],
    ['a pasted glob', 's/old/new/', filters(['./*.txt', '!./.*'])],
    ['whole files', perl(r`s/\n+/\n/g`, { mode: 'file' }), {}],
    ['paragraphs', perl('s/^/> /', { mode: 'paragraph', squeeze: true }), {}],
    ['-n and say', perl('say $1 if /(old)/', { autoPrint: false }), {}],
    ['bytes', r`s/\xC3\xA9/e/`, { bytes: true, ...filters([], ['a.txt']) }]
  ])('as perl, and pasted back: %s', async (_, rules, more) => {
    const recipe = recipeOf(rules, more)
    expect(toCommand(recipe)).not.toMatch(/(?<!\.)perlpie/)
    const { planned } = await expectSameInBash(recipe)
    const { root, read } = scriptProject(engine, files)
    const pasted = { ...(await read(toCommand(recipe))).recipe, bytes: recipe.bytes }
    expect(asPlanned(await engine.preview({ root, recipe: pasted }), paths)).toEqual(planned)
  })

  test.each([
    ['a rename', newRule('rename', { from: 'userId', to: 'accountId' }), filters(['src/**/*.ts'])],
    [
      'a table',
      newRule('table', {
        pairs: [
          ['"old"', "a,'b"],
          ['old', '']
        ],
        word: true
      }),
      {}
    ],
    ['a template', newRule('placeholder', { escape: 'xml' }), variables({ who: "<Zoë's>" })],
    ['the last match', find({ only: { ...noConditions, pick: 'last' } }), filters([], ['-odd name.txt'])],
    ['carried state', 's/old/++$n/ge', { carry: true }],
    ['rules of two kinds', [find({ replace: '\n' }), perl('s/^/>/', { mode: 'file' })], {}]
  ])('as perlpie: %s', async (_, rules, more) => {
    expect(toCommand(recipeOf(rules, more))).toMatch(/perlpie apply/)
    await expectSameInBash(recipeOf(rules, more))
  })

  test.each([
    [
      'tracked files that hold a text',
      find(),
      { filters: { ...filters(['!*.js']).filters, tracked: true, contentTests: [textTest('userId')] } }
    ],
    ['wildcards in some places', newRule('wildcards', { find: '{{...}}', replace: '<...>', places: ['text'] }), {}],
    ['moves', find({ find: 'src/lib', replace: 'pkg' }), { scope: 'paths' }],
    [
      'rules with their own files',
      [find({ files: filters(['*.js']).filters }), perl('s/^a/b/', { scope: 'names' })],
      {}
    ]
  ])('as perlpie, on the whole tree: %s', async (_, rules, more) => {
    const recipe = recipeOf(rules, more)
    const { root, planned, tree } = scriptProject(engine, files, `${tracked} && cp a.txt stray.txt`)
    const [before, result] = [tree(), await planned(recipe)]
    runCopied(recipe, root, {}, ' --no-backup')
    const { 'recipe.perlpie': saved, ...after } = tree()
    expect([after, saved]).toEqual([result, writeRecipe(recipe)])
    expect(after).not.toEqual(before)
  })

  test('a value from a file is left out, for the shell to fill in', async () => {
    const recipe = recipeOf('s/old/$key/', { variables: [{ name: 'key', value: 'a secret', external: true }] })
    expect(toCommand(recipe)).not.toContain('secret')
    await expectSameInBash(recipe, { key: 'a secret' })
    expect(() => bash(toCommand({ ...recipe, ...filters([], ['a.txt']) }), makeProject(files).root)).toThrow('key')
  })
})

test('one rule on one file is a short line', () => {
  expect(toCommand(recipeOf(find(), filters([], ['a.txt'])))).toBe(
    'perl -CSD -Mutf8 -Mfeature=unicode_strings -i.bak -pe s/old/new/g a.txt'
  )
})

test('a rule that only searches is not copied as one that deletes', () => {
  expect(() => toCommand(recipeOf(find({ replace: '', awaitsReplacement: true })))).toThrow('only searches')
})
