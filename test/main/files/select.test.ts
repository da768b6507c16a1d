import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { seeded } from '../../support/generators'
import { makeProject } from '../../support/project'
import { has, needs } from '../../support/system'
import { empty, select } from './support'

test('the defaults leave things out, each with its reason', async (context) => {
  needs(context, 'symbolic links')
  const project = makeProject({
    ...empty([
      '.env',
      'a.txt',
      'a.txt.bak',
      'a.txt.orig',
      'r.perlpie',
      'pairs.csv',
      '.hg/x',
      'x/node_modules/m.js',
      'build/o',
      'x/a.log'
    ]),
    '.gitignore': '\uFEFF/build\r\n*.log\r\n'
  })
  fs.symlinkSync('.', project.at('loop'))
  const more = { ownFiles: [project.at('pairs.csv')], backups: ['a.txt.orig'] }
  const always = {
    '.hg': 'ignored',
    'a.txt.bak': 'backup',
    'a.txt.orig': 'backup',
    loop: 'symlink',
    'pairs.csv': 'own-file',
    'r.perlpie': 'own-file'
  }
  const usual = await select(project, {}, more)
  expect(usual.selected).toEqual(['.env', '.gitignore', 'a.txt'])
  expect(usual.skipped).toEqual({ ...always, build: 'ignored', 'x/a.log': 'ignored', 'x/node_modules': 'ignored' })
  expect((await select(project, { ignored: true }, more)).skipped).toEqual(always)
})

test('a name may hold a line break, or any other character', async (context) => {
  needs(context, 'any character in a name')
  const paths = ['\n.js', 'Icon\r', 'a\nb/c\u2028.js', 'back\\slash/*.js']
  const project = makeProject(empty(paths))
  expect((await select(project)).selected).toEqual(paths)
  expect((await select(project, { globs: ['*.js'] })).selected).toEqual(paths.toSpliced(1, 1))
})

describe('globs', () => {
  const paths = ['a.js', 'b.php', 'lib/c.js', 'lib/deep/d.js', 'src/lib/e.php', 'out/f.js']
  test.each([
    [['*.js'], ['a.js', 'lib/c.js', 'lib/deep/d.js']],
    [['./*.js'], ['a.js']],
    [['lib/*'], ['lib/c.js']],
    [['lib'], ['lib/c.js', 'lib/deep/d.js', 'src/lib/e.php']],
    [['/lib/'], ['lib/c.js', 'lib/deep/d.js']],
    [
      ['*.{js,php}', '!lib'],
      ['a.js', 'b.php']
    ],
    [
      ['!lib/**', '!.*', '!*.js'],
      ['b.php', 'src/lib/e.php']
    ],
    [['lib/deep/d.js', 'none/x.js'], ['lib/deep/d.js']],
    [['out/*.js', 'out/f.js', 'link/*.js'], []],
    [['!**'], []]
  ])('%j', async (globs, expected) => {
    const project = makeProject({ ...empty(paths), '.gitignore': 'out' })
    if (has('symbolic links')) fs.symlinkSync('lib', project.at('link'))
    expect((await select(project, { globs })).selected).toEqual(expected)
  })

  test('cannot lead out of the project', async () => {
    const project = makeProject({ '../outside.js': '' })
    await expect(select(project, { globs: ['../*.js'] })).rejects.toThrow(/leads out/)
    expect(
      (await select(project, { globs: ['{..,x}/*.js', '{..,x}/outside.js', `${project.scratch}/*.js`] })).selected
    ).toEqual([])
  })
})

describe('paths named outright', () => {
  const tree = {
    ...empty(['a.txt', 'dist/o.js', 'dist/o.log', 'dist/sub/p.js', 'src/[id].js', '.git/config', '../outside.txt']),
    '.gitignore': 'dist/\n*.log'
  }

  test('are in even if ignored, and once', async (context) => {
    needs(context, 'symbolic links')
    const project = makeProject(tree)
    fs.symlinkSync('a.txt', project.at('link'))
    const { selected, skipped } = await select(project, {
      paths: ['dist/o.log', 'src', './src/[id].js', 'link', project.at('a.txt')]
    })
    expect([selected, skipped]).toEqual([['a.txt', 'dist/o.log', 'src/[id].js'], {}])
  })

  test('an ignored folder is walked, under the rules for what is in it', async () => {
    const project = makeProject(tree)
    expect(await select(project, { paths: ['dist'] })).toMatchObject({
      selected: ['dist/o.js', 'dist/sub/p.js'],
      skipped: { 'dist/o.log': 'ignored' }
    })
    expect((await select(project, { paths: ['dist/sub'], globs: ['*.js'] })).renamable).toEqual([
      'dist/sub',
      'dist/sub/p.js'
    ])
  })

  test('must exist, in the project, outside version control', async (context) => {
    needs(context, 'symbolic links')
    const project = makeProject(tree)
    fs.symlinkSync('../outside.txt', project.at('out'))
    fs.symlinkSync('round', project.at('round'))
    const { selected, skipped } = await select(project, {
      paths: ['gone', '../outside.txt', 'out', 'round', '.git/config']
    })
    expect(selected).toEqual([])
    expect(skipped).toEqual({
      gone: 'missing',
      '../outside.txt': 'outside',
      out: 'outside',
      round: 'unreadable',
      '.git/config': 'outside'
    })
  })
})

test('.gitignore files exclude what git excludes', async (context) => {
  needs(context, 'names that differ only in case')
  const folders = ['', 'a/', 'a/b/', 'b/', 'b/a/', '[x]/', 'a/[x]/']
  const paths = folders.flatMap((folder) => ['f.c', 'g.o', 'G.O', '#h', 'i j'].map((name) => folder + name))
  const project = makeProject(empty(paths))
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.ignoreCase=false', '-c', 'core.excludesFile=', ...args], {
      cwd: project.root,
      encoding: 'utf8'
    })
  git('init', '-q')
  const pattern = fc.constantFrom(
    ...'a b a/ /b b/ a/b a/* /* *.o /f.c f.? [fg].* **/b a/** **/a/f.c * */ \\#h \\#* #h b/**/g.o *.[oO] a/[!f]* i\\?j'.split(
      ' '
    ),
    'i j',
    'f.c '
  )
  const lines = fc.array(
    fc.tuple(fc.constantFrom('', '', '!'), pattern).map((parts) => parts.join('')),
    { maxLength: 3 }
  )
  const law = async (contents) => {
    project.write(
      Object.fromEntries(
        ['', 'a/', 'b/a/', '[x]/'].map((folder, index) => [`${folder}.gitignore`, contents[index].join('\n')])
      )
    )
    const expected = git('ls-files', '-z', '--others', '--exclude-standard').split('\0').filter(Boolean)
    expect((await select(project)).selected).toEqual(expected.sort())
  }
  await fc.assert(fc.asyncProperty(fc.tuple(lines, lines, lines, lines), law), seeded(150))
})
