import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { cli, makeProject } from '../../../support/project'
import { needs } from '../../../support/system'

const rule = ['-e', 's/a/b/']
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')
const refusal = (text) => ({ status: 2, stdout: '', stderr: expect.stringContaining(text) })

async function succeed(project, ...args) {
  const result = await project.run(...args)
  expect(result.status, result.stderr).toBe(0)
  return result
}

test.each([
  [['--find', '-x', '--replace', '', '--find', 'b', '--replace', '--c'], 'a-x b\n', 'a --c\n'],
  [['--find', 'a', '--replace', 'b', '--containing', '=', '--lacking', '#'], 'a\na=\na=#\n', 'a\nb=\na=#\n'],
  [['--find', 'a', '--replace', 'b', '--pick', 'last'], 'a a\na a\n', 'a a\na b\n'],
  [['-ne', 'print if /k/'], 'k\nx\n', 'k\n'],
  [['-e', 's/\\s$/!/', '--raw-endings'], 'a\r\n', 'a!\n'],
  [['--find', 'cat', '--replace', 'bigDog', '--keep-case', '--word'], 'Cat getCat\n', 'BigDog getCat\n'],
  [['--find', 'a', '--replace', 'bC', '--keep-case', '--spelling', 'a=b_c', '--skip-spelling', 'A'], 'a A', 'b_c A']
])('%j', async (args, before, after) => {
  const project = makeProject({ 'a.txt': before })
  await succeed(project, 'apply', ...args, '--no-backup')
  expect(project.tree()).toEqual({ 'a.txt': after })
})

test('values come from files as Windows saves them, --var wins, and the inputs are left alone', async () => {
  const project = makeProject({
    'a.txt': '{{a}} {{b}} {{body}}\r\n',
    '.env': utf16('a=é\r\nb={{a}}\r\n'),
    'body.txt': '\uFEFF{{a}}\r\ntwo'
  })
  const values = ['--var', 'b=2', '--vars', '.env', '--var-file', 'body=body.txt']
  await succeed(project, 'apply', '--placeholder', '{{NAME}}', ...values)
  expect(project.tree()['a.txt']).toBe('é 2 {{a}}\r\ntwo\r\n')
  expect(Object.keys(project.tree()).sort()).toEqual(['.env', 'a.txt', 'a.txt.bak', 'body.txt'])
})

test('a guessed encoding of a table is said aloud', async () => {
  const project = makeProject({ 'a.txt': 'café\n', 't.csv': Buffer.from('café;thé glacé\r\n', 'latin1') })
  expect((await succeed(project, 'apply', '--table', 't.csv')).stderr).toMatch(/t\.csv is read as/)
  expect(project.tree()['a.txt']).toBe('thé glacé\n')
})

test.each([
  ['lines', utf16('a b.txt\r\n\r\n"sub\\c.txt" \r\n'), 'a b.txt\nsub/c.txt\n'],
  ['NULs', './a b.txt\0sub/c.txt\0', 'a b.txt\nsub/c.txt\n'],
  ['nothing', '', '']
])('a list of files with %s', async (_, list, expected) => {
  const project = makeProject({ 'a b.txt': '', 'sub/c.txt': '', 'other.txt': '', list })
  expect((await succeed(project, 'files', '--files-from', 'list')).stdout).toBe(expected)
})

test('a saved recipe holds no absolute path or outside value, and reads the environment only by leave', async () => {
  const project = makeProject({ 'src/a.txt': 'KEY WHO\n', 'b.txt': 'KEY\n', 'key.env': 'key=hunter2' })
  const run = (...args) => project.start(process.execPath, [cli, ...args], { WHO: 'Ada' }).done
  const saving = ['--vars', project.at('key.env'), project.at('src'), '--save-recipe', 'r.perlpie']
  await run('preview', '-e', 's/KEY/$key/; s/WHO/$ENV{WHO}/', ...saving)
  expect(project.tree()['r.perlpie']).not.toMatch(/hunter2|Ada|a project/)

  expect(await run('apply', '--recipe', 'r.perlpie', '--var', 'key=k')).toEqual(refusal('--allow-env WHO'))
  await run('apply', '--recipe', 'r.perlpie', '--var', 'key=k', '--allow-env', 'WHO')
  expect(project.tree()).toMatchObject({ 'src/a.txt': 'k Ada\n', 'b.txt': 'KEY\n' })
})

test("a recipe's patterns and examples are checked", async () => {
  const project = makeProject({ 'a.ini': 'port=40380\n' })
  const text = (await succeed(project, 'gallery', 'port-digits')).stdout
  project.write({ 'good.perlpie': text, 'bad.perlpie': text.replace('41580', '41589') })
  expect(await project.run('apply', '--recipe', 'good.perlpie', '--var', 'digits=7')).toEqual(refusal('digit must'))
  expect(await project.run('apply', '--recipe', 'bad.perlpie')).toEqual(refusal('Example 1'))
  await succeed(project, 'apply', '--recipe', 'good.perlpie', '--var', 'digits=77')
  expect(project.tree()['a.ini']).toBe('port=47780\n')
})

test('a command without -i shows its diff, and its plan starts rejected', async () => {
  const project = makeProject({ 'a.txt': 'a\n' })
  const command = ['--command', "perl -pe 's/a/b/' a.txt"]
  expect((await succeed(project, 'preview', ...command)).stdout).toContain('+b\n')
  const plan = JSON.parse((await succeed(project, 'preview', '--json', ...command)).stdout)
  expect(plan.files[0].hunks[0].accept).toBe(false)
})

test('a saved plan written to another folder brings the unchanged files along', async () => {
  const project = makeProject({ 'a.txt': 'a\n', 'same.txt': 'x\n' })
  project.write({ 'plan.json': (await succeed(project, 'preview', '--json', ...rule)).stdout })
  const out = path.join(project.scratch, 'out')
  await succeed(project, 'apply', '--plan', 'plan.json', '--out', out)
  expect(fs.readdirSync(out).map((name) => fs.readFileSync(path.join(out, name), 'utf8'))).toEqual(['b\n', 'x\n'])
})

test('a refused rename is shown by the preview and stops the batch', async () => {
  const project = makeProject({ 'a.txt': 'a\n', 'c.txt': '' })
  const colliding = ['-e', 's/a/c/', '--scope', 'both']
  expect(await project.run('preview', ...colliding)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a.txt → c.txt')
  })
  // A plan is the way to reject that rename, so making one succeeds.
  expect((await succeed(project, 'preview', ...colliding, '--json')).stderr).toContain('a.txt → c.txt')
  expect((await project.run('apply', ...colliding)).status).toBe(1)
  expect(project.tree()).toEqual({ 'a.txt': 'a\n', 'c.txt': '' })
})

test("the preview refuses to rename the folder that holds Perlpie's history, as Apply does", async () => {
  const project = makeProject({ 'data/a.txt': 'a\n' })
  const run = (...args) =>
    project.start(process.execPath, [cli, ...args], { PERLPIE_HOME: project.at('data/home') }).done
  const refusal = { status: 1, stderr: expect.stringContaining('own history') }
  for (const command of ['preview', 'apply'])
    expect(await run(command, '-e', 's/data/moved/', '--scope', 'names')).toMatchObject(refusal)
})

test('a batch can be listed, shown, rid of its backups and undone in part', async () => {
  const project = makeProject({ 'a.txt': 'a\n', 'x.txt': 'a!\n' })
  const { id } = JSON.parse((await succeed(project, 'apply', ...rule, '--backup', '.orig', '--json')).stdout)
  expect(project.tree()['a.txt.orig']).toBe('a\n')
  const line = new RegExp(`^${id} .* applied +2 changes in 2 files +s/a/b/\n$`)
  expect((await succeed(project, 'history')).stdout).toMatch(line)
  expect((await succeed(project, 'show')).stdout).toBe('changed a.txt\n-a\n+b\nchanged x.txt\n-a!\n+b!\n')
  await succeed(project, 'delete-backups')
  await succeed(project, 'undo', id, '--only', './x.txt')
  expect(project.tree()).toEqual({ 'a.txt': 'b\n', 'x.txt': 'a!\n' })
})

test("a suggested rule, and a hint's fix, are flags that a shell takes", async (context) => {
  needs(context, 'bash')
  const project = makeProject({ 'a.txt': "say 'x';\nv1\n" })
  const apply = (flags) => project.start('bash', ['-c', `"$@" ${flags}`, '-', process.execPath, cli, 'apply']).done
  const { stdout } = await succeed(project, 'suggest', '--before', "say 'hi';", '--after', "out('hi');")
  await apply(stdout.trimEnd().split('\n').at(-1))
  const { stderr } = await succeed(project, 'preview', '-e', 's/(v)1/$120/')
  await apply(/: (-e .*)/.exec(stderr)[1])
  expect(project.tree()['a.txt']).toBe("out('x');\nv20\n")
})
