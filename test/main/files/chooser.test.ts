import { expect, test } from 'vitest'
import { FileChooser } from '@main/files/chooser'
import { makeProject } from '../../support/project'
import { empty, filtersOf, select } from './support'

const tree = { ...empty(['a.c', 'a.h', 'lib/b.c', 'lib/b.h', 'skip/c.h', 'out/d.h', 'x.bak']), '.gitignore': 'out' }

test('one walk finds what any rule takes, and the recipe’s exclusions hold for all', async () => {
  const project = makeProject(tree)
  const recipe = { globs: ['*.c', '!skip'] }
  const ruleFiles = [
    undefined,
    filtersOf({ globs: ['*.h', '!lib'], ignored: true }),
    filtersOf({ paths: ['skip/c.h', 'x.bak'] })
  ]
  const { selected, skipped } = await select(project, recipe, { ruleFiles })
  expect([selected, skipped]).toEqual([['a.c', 'a.h', 'lib/b.c', 'out/d.h', 'x.bak'], {}])

  const chooser = new FileChooser({ root: project.root, filters: filtersOf(recipe) })
  expect(ruleFiles.map((own) => Object.keys(tree).filter((path) => chooser.takes(own, path)))).toEqual([
    ['a.c', 'lib/b.c'],
    ['a.h', 'out/d.h'],
    ['x.bak']
  ])
  const within = filtersOf({ paths: ['lib', 'a.h'] })
  expect((await select(project, recipe, { ruleFiles, within })).selected).toEqual(['a.h', 'lib/b.c'])
})

test('a moved file is chosen by its new path, and ignored by its old one', () => {
  const chooser = new FileChooser({ root: makeProject(tree).root, filters: filtersOf() })
  for (const own of [filtersOf({ globs: ['include/[x]/*'] }), filtersOf({ paths: ['include'] })]) {
    expect(chooser.takes(own, 'a.h', 'include/[x]/a.h')).toBe(true)
    expect(chooser.takes(own, 'a.h')).toBe(false)
    expect(chooser.takes(own, 'out/d.h', 'include/[x]/d.h')).toBe(false)
  }
  expect(chooser.takes(undefined, 'a.h', 'out/a.h')).toBe(true)
})

test.each([
  ['names', { globs: ['*.jpg'] }, ['all', 'all/a.jpg', 'mixed (held)', 'mixed/in', 'mixed/in/b.jpg']],
  ['both', { globs: ['*.jpg'] }, ['all', 'all/a.jpg', 'mixed', 'mixed/in', 'mixed/in/b.jpg']],
  [
    'names',
    { globs: ['!*.jpg', '!.*'] },
    ['all (held)', 'mixed (held)', 'mixed/deep', 'mixed/deep/c.md', 'mixed/in (held)']
  ],
  ['names', { globs: ['*.jpg'], renames: 'files' }, ['all/a.jpg', 'mixed/in/b.jpg']],
  ['names', { globs: ['*.jpg'], renames: 'folders' }, ['all', 'mixed', 'mixed/in']],
  ['names', { paths: ['mixed/in/b.jpg'], renames: 'both' }, ['mixed/in/b.jpg']]
])('with the scope %s, %j may rename %j', async (scope, filters, expected) => {
  const files = empty(['all/a.jpg', 'all/Thumbs.db', 'all/a.jpg.bak', 'mixed/in/b.jpg', 'mixed/deep/c.md'])
  const project = makeProject({ ...files, '.gitignore': 'Thumbs.db' })
  expect((await select(project, filters, { scope })).renamable).toEqual(expected)
})
