import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Folders } from '@main/files/folders'
import { PathFilter } from '@main/files/path-filter'
import { seeded } from '../../support/generators'
import { makeProject } from '../../support/project'
import { needs } from '../../support/system'
import { empty, filtersOf, select, selected } from './support'

const r = String.raw

const routes = [
  'app/(admin)/[id]/page.ts',
  'app/[[...all]]/page.ts',
  'app/[id].css',
  'app/admin/i/page.ts',
  'app/d/page.ts',
  'docs/a (1).md',
  'docs/a 1.md',
  'docs/c++/x.md',
  'docs/{{name}}/{a,b}.md',
  'docs/{{name}}/a.md'
]

test.each([
  ['app/(admin)', [0]],
  ['[id]', [0]],
  ['app/*/[id]/*.ts', [0]],
  ['app/[[...all]]/**', [1]],
  [r`app/\[id\].css`, [2]],
  ['[id].*', [2]],
  ['app/[cd]/*', [4]],
  ['app/{(admin), [[...all]]}/', [0, 1]],
  ['app/(admin|d)/', [3, 4]],
  ['app/(d)/', []],
  ['a (1).md', [5]],
  ['* (1).md', [5]],
  ['c++', [7]],
  ['{{name}}/{a,b}.md', []],
  ['docs/{{name}}/{a,b}.md', [8]],
  ['{app/d,docs/c++}/*', [4, 7]],
  ['a {0..2}.md', [6]],
  ['*.{ css , txt }', [2]],
  ['a{, 1}.md', [6, 9]],
  ['{*.css, admin}', [2, 3]],
  ['docs/{*1.md,c++}', [6, 7]],
  ['{app/d,*.css}', [4]],
  ['*.css|x.md', [2, 7]]
])('%s takes, and as an exclusion leaves, just what it names', async (glob, indexes) => {
  const project = makeProject(empty(routes))
  const named = indexes.map((index) => routes[index]).sort()
  expect(await selected(project, { globs: [glob] })).toEqual(named)
  expect(await selected(project, { globs: [`!${glob}`] })).toEqual(
    routes.filter((path) => !named.includes(path)).sort()
  )
})

test('a leading !(…) leaves out what it holds, unless something has the parentheses in its name', async () => {
  const project = makeProject(empty(['(shop)/a.c', 'shop/a.c', 'lib/a.c', 'lib/b.h']))
  expect(await selected(project, { globs: ['!(lib)/**'] })).toEqual(['(shop)/a.c', 'shop/a.c'])
  expect(await selected(project, { globs: ['!(*.c)'] })).toEqual(['lib/b.h'])
  expect(await selected(project, { globs: ['!(shop)/**'] })).toEqual(['lib/a.c', 'lib/b.h', 'shop/a.c'])
})

test('braces that stand for too many names are refused', async () => {
  for (const glob of ['{1..99999999}', '{a,b}'.repeat(30), '{a/,b/}/'.repeat(30)])
    await expect(select(makeProject(), { globs: [glob] })).rejects.toThrow(/more than 10,000/)
})

test.each([
  [{ globs: [r`src\*.ts`] }, ['src/a.ts']],
  [{ globs: [r`.\src\**\*.ts`, r`!src\deep\ `.trim()] }, ['src/(x)/c.ts', 'src/a.ts']],
  [{ globs: [r`src\(x)`] }, ['src/(x)/c.ts']],
  [{ globs: [r`src/deep\*.ts`] }, ['src/deep/b.ts']],
  [{ globs: [r`src/\*.ts`, r`\*.ts`] }, []],
  [{ globs: [r`src\*.ts`], exact: true }, []],
  [{ paths: [r`src\deep`, r`src\a.ts`] }, ['src/a.ts', 'src/deep/b.ts']],
  [{ paths: ['*.ts'] }, ['top.ts']],
  [{ paths: [r`src\d*`, '.?.ts'] }, ['.h.ts', 'src/deep/b.ts']]
])('Windows spelling means the same on every system: %j', async (filters, expected) => {
  const project = makeProject(empty(['.h.ts', 'top.ts', 'src/a.ts', 'src/deep/b.ts', 'src/(x)/c.ts']))
  expect(await selected(project, filters)).toEqual(expected)
})

test('a wildcard path that matches nothing is missing, and backslashes do not lead out', async () => {
  const project = makeProject(empty(['a.md', '../b.txt']))
  expect((await select(project, { paths: ['*.txt'] })).skipped).toEqual({ '*.txt': 'missing' })
  for (const glob of [r`..\*.txt`, r`a\..\..\b.txt`])
    await expect(select(project, { globs: [glob] })).rejects.toThrow(/leads out/)
})

test('accents compare alike however they are stored, and paths keep their bytes', async () => {
  for (const [onDisk, typed] of [
    ['NFD', 'NFC'],
    ['NFC', 'NFD']
  ]) {
    const paths = ['été/a.txt', 'thé.txt', 'the.txt'].map((path) => path.normalize(onDisk))
    const project = makeProject(empty(paths))
    const chosen = (name, text) => selected(project, { [name]: [text.normalize(typed)] })
    expect(await chosen('globs', 'été')).toEqual([paths[0]])
    expect(await chosen('globs', 'th[é].*')).toEqual([paths[1]])
    expect(await chosen('globs', 'the*')).toEqual(['the.txt'])
    expect(await chosen('paths', 'été/a.txt')).toEqual([paths[0]])
    project.write({ '.gitignore': 'été/\nthé*\n'.normalize(typed) })
    expect(await selected(project)).toEqual(['.gitignore', 'the.txt'])
  }
})

test('case counts only where the disk minds it, and for a pasted command', () => {
  const folders = new Folders(makeProject().root)
  const filters = { globs: ['src/*.{txt,md}', '!ÉTÉ.*'] }
  const taken = (more, ignoresCase) =>
    ['SRC/A.TXT', 'src/été.md'].filter((path) =>
      new PathFilter(folders, filtersOf({ ...filters, ...more }), ignoresCase).takes(path)
    )
  expect(taken({}, true)).toEqual(['SRC/A.TXT'])
  expect(taken({}, false)).toEqual(['src/été.md'])
  expect(taken({ exact: true }, true)).toEqual(['src/été.md'])
})

test('exact globs take the files that bash expands them to', async (context) => {
  needs(context, 'bash', 'names that differ only in case')
  const names = ['a', 'B.c', 'b.c', '.d', '[a]', 'a(1)', 'a1', 'x.bak', 'é', '😀', 'a+']
  const paths = ['', 'd/', 'd/e/', 'node_modules/', '[d]/'].flatMap((folder) => names.map((name) => folder + name))
  const project = makeProject({ ...empty(paths), '.gitignore': '*.c' })
  const piece = fc.constantFrom(...r`* ? a d .c [ab] [!a] [d] [[:digit:]] \[a\] {a,b} {1..2} \(1\) + é`.split(' '))
  const part = fc.array(piece, { minLength: 1, maxLength: 2 }).map((pieces) => pieces.join('').replace('**', '*'))
  const folder = fc.constantFrom('', '', '**/', '*/', 'd/', '[d]/', '{d,d/e}/')
  const globs = fc.sample(fc.tuple(folder, part), seeded(300)).map((parts) => `./${parts.join('')}`)
  const script = globs.map((glob) => `for f in ${glob}; do [ -f "$f" ] && echo "\${f#./}"; done; echo /`)
  const output = execFileSync('bash', ['-O', 'globstar', '-O', 'dotglob'], {
    cwd: project.root,
    input: script.join('\n'),
    env: { ...process.env, LC_ALL: 'C.UTF-8' }
  })
  const expanded = String(output).split(/^\/\n/m)
  for (const [index, glob] of globs.entries()) {
    const expected = [...new Set(expanded[index].split('\n').filter(Boolean))].sort()
    expect(await selected(project, { globs: [glob], exact: true }), glob).toEqual(expected)
  }
})
