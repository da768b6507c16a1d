import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { seeded } from '../../support/generators'
import { makeProject } from '../../support/project'
import { empty, gitIn, select, selected } from './support'

const withoutIgnoreFiles = (paths) => paths.filter((path) => !path.endsWith('.gitignore'))

describe('ignored files', () => {
  test('are those that git check-ignore names, from a subfolder and in a nested repository', async () => {
    const folders = ['', 'a/', 'a/b/', 'in/', 'in/a/']
    const paths = folders.flatMap((folder) =>
      ['f.c', 'g.o', 'H.O', 'é', '#i j', '[k]', '!'].map((name) => folder + name)
    )
    const project = makeProject(empty(paths.map((path) => `upper/open/${path}`)))
    const git = gitIn(project)
    for (const top of ['', 'upper/open/in']) git(top, 'init -q')

    const patterns = String.raw`a a/ /a b/ a/b a/* *.o /f.c f.? [fg].* [!f].* ? ?? é **/b a/** a/**/g.o **/a/f.c \#* \[k] [[]k[]] [[:upper:]].* \! in in/a open/a /upper/open/*.c upper/**/é */f.c upper/*/a/ [k f.c\ `
    const line = fc.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...patterns.split(' '), 'f.c  ', '\\#i j'))
    const file = fc.array(
      line.map((parts) => parts.join('')),
      { maxLength: 2 }
    )
    const sources = ['../.config/git/ignore', '.git/info/exclude', 'upper/open/in/.git/info/exclude']
    const files = [
      ...sources,
      ...['', 'upper/', 'upper/open/', 'upper/open/a/', 'upper/open/in/'].map((folder) => `${folder}.gitignore`)
    ]

    const law = async (contents, ending, ignoreCase) => {
      project.write(Object.fromEntries(files.map((path, index) => [path, contents[index].join(ending)])))
      for (const top of ['', 'upper/open/in/'])
        fs.appendFileSync(
          project.at(`${top}.git/config`),
          ignoreCase ? '[core]\nignoreCase\n' : '[core]\nignoreCase = no\n'
        )
      const ignoredIn = (folder, asked) => git(folder, 'check-ignore -z --stdin', asked.join('\0'))
      const inner = paths.filter((path) => path.startsWith('in/'))
      const outer = ignoredIn('upper/open', [...paths.filter((path) => !inner.includes(path)), 'in'])
      const nested = ignoredIn(
        'upper/open/in',
        inner.map((path) => path.slice(3))
      ).map((path) => `in/${path}`)
      const ignored = [...outer, ...(outer.includes('in') ? inner : nested)]
      expect(withoutIgnoreFiles(await selected(project, {}, { root: project.at('upper/open') }))).toEqual(
        paths.filter((path) => !ignored.includes(path)).sort()
      )
    }
    const contents = fc.array(file, { minLength: files.length, maxLength: files.length })
    const ignoreCase = fs.existsSync(project.at('UPPER')) ? fc.constant(true) : fc.boolean()
    await fc.assert(fc.asyncProperty(contents, fc.constantFrom('\n', '\r\n'), ignoreCase, law), seeded(60))
  })

  test.each([
    ['dist/\n*.log', ['a.js', 'keep']],
    ['dist/*\n*.log', ['a.js', 'keep']],
    ['*\n!.bashrc', ['a.js', 'b.log', 'keep']],
    ['dist/*\n!dist/keep', ['keep']]
  ])('the folder that the user opened is in, under %j', async (gitignore, expected) => {
    const project = makeProject({ ...empty(['dist/a.js', 'dist/b.log', 'dist/keep']), '.gitignore': gitignore })
    gitIn(project)('', 'init -q')
    expect(await selected(project, {}, { root: project.at('dist') })).toEqual(expected)
  })

  test('outside a repository, only the project’s own .gitignore files count', async () => {
    const project = makeProject({ 'a.txt': '', '../.gitignore': '*', '../.config/git/ignore': '*' })
    gitIn(project)
    expect(await selected(project)).toEqual(['a.txt'])
  })

  test.each([
    '[core]\n\texcludesFile = ~/my ignore # mine',
    '[user]\nname = "a \\" ; b"\n[CORE] ExcludesFile = "../my ignore"\r\n[core "other"]\nexcludesFile = none',
    '[include]\npath = more',
    '[includeIf "gitdir:a project*/"]\npath = more\n[includeIf "gitdir:~/elsewhere/"]\npath = other',
    '[includeIf "onbranch:work/"]\npath = ~/more'
  ])('the global file is found as git finds it: %j', async (config) => {
    const project = makeProject({
      ...empty(['a.txt', 'b.tmp']),
      '../my ignore': '*.tmp',
      '../.gitconfig': config,
      '../more': '[core]\nexcludesfile = ~/my \\\nignore',
      '../other': '[core]\nexcludesfile = none'
    })
    const git = gitIn(project)
    git('', 'init -q -b work/x')
    expect([await selected(project), git('', 'ls-files -z -o --exclude-standard')]).toEqual([['a.txt'], ['a.txt']])
  })

  test('naming a folder inside an ignored one brings in only that folder', async () => {
    const project = makeProject({ ...empty(['dist/a.js', 'dist/sub/b.js']), '.gitignore': 'dist' })
    expect(await selected(project, { paths: ['.', 'dist/sub'] })).toEqual(['.gitignore', 'dist/sub/b.js'])
  })
})

describe('tracked files', () => {
  const tracked = { tracked: true }
  const many = Array.from({ length: 200 }, (_, index) => `lib/${index}.c`)
  const tree = empty([...many, 'a.txt', 'é b/c.txt', 'node_modules/m.js', `deep/${'x'.repeat(150)}/y`, 'out/forced.js'])

  test.each([
    ['version 2', '', 'update-index --index-version 2'],
    ['version 3', '', 'update-index --skip-worktree a.txt'],
    ['version 4', '', 'update-index --index-version 4'],
    ['SHA-256', ' --object-format=sha256', 'update-index --index-version 4'],
    ['a split index', '', 'update-index --split-index']
  ])('are those that git lists, with %s', async (_, initOptions, change) => {
    const project = makeProject(tree)
    const git = gitIn(project)
    git('', `init -q${initOptions}`)
    git('', 'config splitIndex.maxPercentChange 100')
    git('', 'add .')
    git('', change)
    project.write({ '.gitignore': 'out', 'lib/7.c': 'changed', ...empty(['added.txt', 'stray.txt', 'new/stray.txt']) })
    git('', 'add added.txt lib/7.c')
    git('', 'rm -q --cached lib/1*')
    expect(await selected(project, tracked)).toEqual(git('', 'ls-files -z').sort())
    expect(await selected(project, tracked, { root: project.at('lib') })).toEqual(git('lib', 'ls-files -z').sort())
    expect(await select(project, { ...tracked, paths: ['stray.txt', 'new', 'a.txt'] })).toMatchObject({
      selected: ['a.txt'],
      skipped: { 'stray.txt': 'filtered', new: 'filtered' }
    })
  })

  test('in submodules and linked working trees', async () => {
    const project = makeProject(empty(['a.txt', '../library/b.txt', 'clone/c.txt']))
    const git = gitIn(project)
    for (const top of ['../library', 'clone'])
      for (const command of ['init -q', 'add .', 'commit -qm.']) git(top, command)
    for (const command of ['init -q', 'add a.txt', 'submodule -q add ../library sub', 'commit -qm.']) git('', command)
    git('', 'worktree add -q ../linked')
    project.write({ ...empty(['sub/stray.txt', '../linked/d.txt', '../linked/e.tmp']), '.git/info/exclude': '*.tmp' })

    expect(await selected(project, tracked)).toEqual(git('', 'ls-files -z --recurse-submodules'))
    expect(await selected(project, { ...tracked, exact: true })).toEqual(['.gitmodules', 'a.txt'])
    expect(await selected(project, tracked, { root: project.at('sub') })).toEqual(['b.txt'])
    const linked = { root: project.at('../linked') }
    expect(await selected(project, {}, linked)).toEqual(['.gitmodules', 'a.txt', 'd.txt'])
    const before = await select(project, tracked, linked)
    expect([before.selected, before.isCurrent()]).toEqual([['.gitmodules', 'a.txt'], true])
    git('../linked', 'add d.txt')
    expect(before.isCurrent()).toBe(false)
  })

  test('a sparse index is read, and a folder that it does not list is refused by name', async () => {
    const project = makeProject(empty(['in/a.txt', 'out/b.txt']))
    const git = gitIn(project)
    for (const command of ['init -q', 'add .', 'commit -qm.', 'sparse-checkout set --cone --sparse-index in'])
      git('', command)
    project.write(empty(['out/b.txt']))
    expect(await select(project, tracked)).toMatchObject({ selected: ['in/a.txt'], skipped: { out: 'unreadable' } })
  })

  test('no repository, or a damaged index, is an error and not an empty list', async () => {
    const project = makeProject(empty(['a.txt']))
    const git = gitIn(project)
    await expect(select(project, tracked)).rejects.toThrow(/not in a git repository/)
    git('', 'init -q')
    expect(await selected(project, tracked)).toEqual([])
    git('', 'add .')
    const index = fs.readFileSync(project.at('.git/index'))
    const unsummed = (bytes) => Buffer.concat([bytes, Buffer.alloc(20)])
    for (const [bytes, message] of [
      [Buffer.alloc(0), /is damaged/],
      [index.subarray(0, -1), /is damaged/],
      [unsummed(index.subarray(0, 40)), /is damaged/],
      [unsummed(Buffer.from('DIRC\0\0\0\x05\0\0\0\0')), /version 5/],
      [unsummed(Buffer.from('DIRC\0\0\0\x02\0\0\0\0novl\0\0\0\0')), /extension “novl”/]
    ]) {
      project.write({ '.git/index': bytes })
      await expect(select(project, tracked)).rejects.toThrow(message)
    }
  })
})
