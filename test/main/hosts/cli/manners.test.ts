import { once } from 'node:events'
import path from 'node:path'
import { expect, test } from 'vitest'
import { cli, makeProject } from '../../../support/project'
import { needs } from '../../../support/system'

const rule = ['-e', 's/a/b/']
const numbered = (amount, entry) => Object.fromEntries(Array.from({ length: amount }, (_, index) => entry(index)))

// `script` gives the command a terminal. Its flags differ on other systems.
const onLinux = test.runIf(process.platform === 'linux')
const terminal = { NODE: process.execPath, CLI: cli, TERM: 'xterm', NO_COLOR: '', SHELL: '/bin/sh' }
const inTerminal = (project, line, env = {}) =>
  project.start('script', ['-qec', `"$NODE" "$CLI" ${line}`, '/dev/null'], { ...terminal, ...env }).done

test('--check fails only if something would change', async () => {
  const project = makeProject({ 'a.txt': 'x\n' })
  expect((await project.run('preview', '--check', ...rule)).status).toBe(0)
  expect((await project.run('preview', '--check', ...rule, '--scope', 'names')).status).toBe(1)
  expect((await project.run('preview', '--check', '-e', 's/x/y/')).status).toBe(1)
})

test('files left out are counted, and named on request', async () => {
  const project = makeProject({ ...numbered(30, (index) => [`${index}.png`, '\0\0a']), 'a.txt.bak': 'a' })
  const brief = await project.run('preview', ...rule)
  expect(brief).toMatchObject({ status: 0, stderr: expect.stringMatching(/Left out: .*30 binary files.*1 backup/) })
  expect(brief.stderr).not.toContain('.png')
  expect((await project.run('preview', ...rule, '--verbose')).stderr.match(/\.png/g)).toHaveLength(30)
})

test('many failures of one kind do not hide another', async () => {
  const project = makeProject({ ...numbered(30, (index) => [`${index}.txt`, 'x\n']), 'ok.txt': 'a\n' })
  const { status, stderr } = await project.run('apply', '-e', 'die "no\\n" if /x/; s/a/b/', '.', 'zz.txt')
  expect(stderr).toMatch(/31 files were left unchanged[^]*and 10 others[^]*zz\.txt/)
  expect([status, project.tree()['ok.txt']]).toEqual([1, 'b\n'])
})

test('a reader that leaves early is no error', async () => {
  const project = makeProject({ 'a.txt': `a${'.'.repeat(200)}\n`.repeat(10_000) })
  const { child, done } = project.start(process.execPath, [cli, 'preview', ...rule])
  await once(child.stdout, 'data')
  child.stdout.destroy()
  expect(await done).toMatchObject({ status: 0, stderr: '' })
})

onLinux(
  'a terminal gets colour unless NO_COLOR is set, and never the control characters of a file',
  async (context) => {
    needs(context, 'any character in a name')
    const project = makeProject({ 'a.txt': 'a \x1b]0;title\x07 \x9b2J\n', 'b\x1b[2J\n.txt': 'x\n' })
    const program = 'die "\\e[5m\\n" if /x/; s/a/b/'
    const line = `preview -e '${program}'`
    expect((await inTerminal(project, line)).stdout).toContain('\x1b[32m+b \\u001b]0;title\\u0007 \\u009b2J\x1b[0m')
    const plain = (await inTerminal(project, line, { NO_COLOR: '1' })).stdout.replaceAll('\r\x1b[K', '')
    expect(plain).toContain('b\\u001b[2J\\n.txt')
    expect(plain).not.toMatch(/(?![\r\n])\p{Cc}/u)

    const piped = await project.run('preview', '-e', program)
    expect(piped.stdout).toContain('+b \x1b]0;title\x07 \x9b2J\n')
    expect(piped.stderr).not.toMatch(/(?!\n)\p{Cc}/u)
  }
)

onLinux('long work shows a progress bar, and clears it', async () => {
  const project = makeProject({ 'a.txt': 'a\n' })
  const { stdout } = await inTerminal(project, `preview -e 'my $end = time + 2; 1 while time < $end; s/a/b/'`)
  expect(stdout).toMatch(/Previewing [█░]+ \d of 1 file\r.\[K/)
})

test.skipIf(process.platform === 'win32')('Ctrl-C leaves every file whole, and the batch can be finished', async () => {
  const tree = (word) => numbered(1000, (index) => [`${index}.txt`, `${index} ${word}\n`])
  const project = makeProject(tree('a'))
  const preload = ['--require', path.resolve('test/support/signal-at-rename.cjs')]
  const signal = { TEST_SIGNAL: 'SIGINT', TEST_RENAME: '3' }
  expect((await project.start(process.execPath, [...preload, cli, 'apply', ...rule], signal).done).status).toBe(130)
  for (const [name, text] of Object.entries(project.tree()))
    expect(`${name} ${text}`).toMatch(/^(\d+)\.txt(?: \1 [ab]|\.bak \1 a)\n$/)

  expect(project.tree()).not.toMatchObject(tree('b'))
  expect((await project.run('finish')).status).toBe(0)
  expect(project.tree()).toMatchObject(tree('b'))
})
