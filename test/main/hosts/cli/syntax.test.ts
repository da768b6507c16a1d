import { expect, test } from 'vitest'
import { makeProject } from '../../../support/project'

const careless = ['-e', 's/say (.*?);/out($1);/g']
const files = { 'b.php': "<?php\nprint 1; // say 2;\n$a = 'say 3'; say_it();\n", 'c.txt': 'say (;\n' }

test('--check-syntax holds back what breaks, names it, and says what it could not check', async () => {
  const project = makeProject(files)
  const { stdout, status } = await project.run('preview', ...careless, '--check-syntax', '--json')
  const hunks = JSON.parse(stdout).files.flatMap((file) => file.hunks)
  expect(status).toBe(0)
  expect(hunks.map(({ place, breaks, accept }) => [place, breaks, accept])).toEqual([
    ['comment', undefined, true],
    ['string', true, false],
    ['text', undefined, true]
  ])

  const applied = await project.run('apply', ...careless, '--check-syntax', '--no-backup')
  expect(applied.status).toBe(1)
  expect(applied.stderr).toMatch(
    /1 change breaks the syntax of 1 file.*\n {2}b\.php:3: .*\nNot checked: 1 file with no grammar/
  )
  expect(project.tree()['b.php']).toBe(files['b.php'].replace('say 2', 'out(2)'))
})

test('an edited plan can be checked as it is applied', async () => {
  const project = makeProject({ 'a.js': 'a(1)\n' })
  const { stdout } = await project.run('preview', '--find', 'a(...)', '--replace', 'b(...)', '--wildcards', '--json')
  project.write({ '../plan.json': stdout.replace('"after":"b(1)"', '"after":"b(1"') })
  expect((await project.run('apply', '--plan', '../plan.json', '--check-syntax')).status).toBe(1)
  expect(project.tree()).toEqual({ 'a.js': 'a(1)\n' })
})

test('what is typed narrows a rule that has its own files', async () => {
  const project = makeProject({ 'a/x.h': 'a', 'b/x.h': 'a', 'a/x.c': 'a' })
  project.write({ '../r.perlpie': "version: 2\nrules:\n  - { find: a, replace: b, files: { globs: ['*.h'] } }\n" })
  await project.run('apply', '--recipe', '../r.perlpie', '--no-backup', 'a')
  expect(project.tree()).toEqual({ 'a/x.h': 'b', 'b/x.h': 'a', 'a/x.c': 'a' })
})
