import fs from 'node:fs'
import { expect, test } from 'vitest'
import { cli, makeProject } from '../../../support/project'

const rule = ['-e', 's/a/b/']

test('the built file is a script that knows its version', async () => {
  expect(fs.readFileSync(cli, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/)
  const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'))
  expect(await makeProject().run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
})

test.each([
  [['aply', ...rule], /Did you mean apply/],
  [['apply', ...rule, '--gob', '*'], /Did you mean --glob/],
  [['./nowhere'], /nowhere/],
  [['apply'], /Give a rule/],
  [['apply', '--find', 'a'], /one --replace for each --find/],
  [['apply', ...rule, '--table', 't.csv'], /-e or --table, not both/],
  [['apply', ...rule, '--word'], /--word means nothing with -e/],
  [['apply', '--find', 'a', '--replace', 'b', '--keep-case', '--skip-spelling', 'x'], /none of the spellings: a, A/],
  [['apply', '--find', 'a', '--replace', 'b', '--spelling', 'a=c'], /--spelling means nothing without --keep-case/],
  [['apply', '--find', 'a', '--replace', 'b', '--wildcards', '--regex'], /--regex means nothing with --wildcards/],
  [['apply', '--find', 'f(...)', '--replace', 'g(:[x])', '--wildcards'], /called “x”.*\n.*g\(:\[x\]\)\n {4}\^{4}/],
  [['apply', ...rule, '--in', 'code,docs'], /code, comment, string, text/],
  [['apply', ...rule, '--mode', 'word'], /line, paragraph, file/],
  [['apply', ...rule, '--timeout', 'soon'], /number of seconds/],
  [['apply', ...rule, '--var', 'a'], /Put = between/],
  [['apply', ...rule, '--encoding', 'klingon'], /no encoding called "klingon"/],
  [['apply', ...rule, '--backup', '/x'], /cannot end the name of a backup/],
  [['apply', ...rule, ''], /path is empty/],
  [['apply', '--table', 'none.csv'], /none\.csv: There is no such file/],
  [['apply', '--recipe', 'a.txt'], /a\.txt: Line 1: This is no recipe/],
  [['apply', ...rule, '--save-recipe', 'a.txt'], /a\.txt: It exists, and is no recipe/],
  [['apply', '--plan', 'p.json', '--glob', '*.c'], /--glob means nothing with --plan/],
  [['apply', '-e', 's/a/b/', '-e', 's/x(a/b/'], /Rule 2: .*\n.*s\/x\(a\/b\/\n +\^/],
  [['undo'], /nothing to undo/]
])('%j is refused, and nothing is written', async (args, message) => {
  const project = makeProject({ 'a.txt': 'a\n' })
  const { status, stdout, stderr } = await project.run(...args)
  expect(stderr).toMatch(message)
  expect({ status, stdout, tree: project.tree() }).toEqual({ status: 2, stdout: '', tree: { 'a.txt': 'a\n' } })
})
