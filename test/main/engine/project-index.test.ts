import fs from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { summaryOf, summaryTest } from '@main/search/summary'
import { Engine } from '@main/engine/engine'
import { allHunks } from '@main/plan/hunks'
import { recipeOf } from '../../support/engine'
import { filesOf, lfText, rules, savedText, seeded } from '../../support/generators'
import { makeProject } from '../../support/project'

const engine = new Engine({ runtimeDir: 'out/main', indexFrom: 1 })
afterAll(() => engine.close())

/** The index trusts nothing that has changed in the last two seconds. */
async function settled(...trees) {
  const projects = trees.map((files) => makeProject(files))
  await pause(2100)
  return projects
}

const learnt = async (files) => learn((await settled(files))[0])

async function learn(project, filters = {}) {
  const request = (chosen, more = {}) => {
    const recipe = recipeOf(chosen, more)
    return { root: project.root, recipe: { ...recipe, filters: { ...recipe.filters, ...filters } } }
  }
  const { selected } = await engine.preview(request('s/nowhere/x/'))
  await engine.learn(request([]), selected)
  return { project, request }
}

async function outcome(request) {
  const plan = await engine.preview(request)
  const { files, skipped, errors, selected } = plan
  return { errors, skipped, selected, files: files.map(({ path, hunks }) => [path, allHunks(hunks)]) }
}

test('a summary never rules out what its text holds, in any case', () => {
  const law = (before, needle, after) => {
    const upper = needle.replace(/[a-z]/g, (letter) => letter.toUpperCase())
    expect(summaryTest({ texts: [upper] })(summaryOf(Buffer.from(before.repeat(50) + needle + after)))).toBe(true)
  }
  fc.assert(fc.property(lfText, lfText, lfText, law), seeded(1000))
})

test('the index never changes a result', async () => {
  const [files] = fc.sample(filesOf(savedText, 60), seeded(1))
  const { request } = await learnt({ ...files, 'logo.png': 'kiss\0\0\0' })
  const long = fc.constantFrom('s/kiss/x/', 's/asks?kiss|kissask/x/gi', 's/ask a/x/i', 's/kiss$/x/', 's/ss\\n\\nask/x/')
  const law = async (chosen, bytes) => {
    const asked = request(chosen, { bytes: bytes === 0 })
    expect(await outcome(asked)).toEqual(await outcome({ ...asked, shortcuts: false }))
  }
  await fc.assert(fc.asyncProperty(fc.oneof(rules, long), fc.noBias(fc.nat(7)), law), seeded(120))
})

test('it spares the files that cannot match', async () => {
  const { request } = await learnt({ 'a.txt': 'one word', 'b.txt': 'another thing', 'c.txt': 'WORD' })
  const read = []
  const plan = await engine.preview(request('s/word/x/'), { onProgress: ({ total }) => read.push(total) })
  expect([plan.files.map(({ path }) => path), read.at(-1)]).toEqual([['a.txt'], 2])
  expect((await engine.nearMisses(await engine.preview(request('s/word\\d/x/i')))).map(({ path }) => path)).toEqual([
    'a.txt',
    'c.txt'
  ])
})

test('an edit of the replacement reads only the files that matched, and a change to another is found before writing', async () => {
  const { project, request } = await learnt({ 'a.txt': 'one word', 'b.txt': 'WORD', 'c.txt': 'another thing' })
  const trusting = async (rule) => {
    let read = 0
    const plan = await engine.preview(
      { ...request(rule), trustsIndex: true },
      { onProgress: ({ total }) => (read = total) }
    )
    return { plan, read, changed: plan.files.map(({ path }) => path) }
  }
  expect(await trusting('s/word/x/')).toMatchObject({ read: 2, changed: ['a.txt'] })
  const edited = await trusting('s/word/y/')
  expect(edited).toMatchObject({ read: 1, changed: ['a.txt'] })
  expect(await trusting('s/word/y/i')).toMatchObject({ read: 2, changed: ['a.txt', 'b.txt'] })
  expect(await engine.changedSince(edited.plan)).toEqual([])

  project.write({ 'b.txt': 'word', 'c.txt': 'word', 'd.txt': 'word' })
  expect(await engine.changedSince(edited.plan)).toEqual(['b.txt', 'c.txt', 'd.txt'])
})

const sameTime = (project, path, text) => {
  const { atime, mtime } = fs.statSync(project.at(path))
  fs.writeFileSync(project.at(path), text)
  fs.utimesSync(project.at(path), atime, mtime)
}

const changes = {
  'a file rewritten with its size and time kept': [
    (project) => sameTime(project, 'src/deep/a.c', 'word'),
    'src/deep/a.c'
  ],
  'a binary file that became text': [(project) => sameTime(project, 'src/b.c', 'word'), 'src/b.c'],
  'a new file': [(project) => project.write({ 'src/deep/new.c': 'word' }), 'src/deep/new.c'],
  'a new folder that a glob names': [(project) => project.write({ 'src/gen/x.h': 'word' }), 'src/gen/x.h'],
  'a new file that a glob names': [(project) => project.write({ 'etc/one/x.h': 'word' }), 'etc/one/x.h'],
  'a file moved over another': [(project) => fs.renameSync(project.at('src/out.c'), project.at('src/b.c')), 'src/b.c'],
  'a .gitignore edited in place': [(project) => sameTime(project, 'src/.gitignore', 'not.c'), 'src/out.c']
}

test('it never hides what has changed', async () => {
  const tree = {
    'src/deep/a.c': 'none',
    'src/b.c': '\0\0\0\0',
    'src/out.c': 'word',
    'src/.gitignore': 'out.c',
    'etc/one/y': ''
  }
  const projects = await settled(...Object.keys(changes).map(() => tree))
  for (const [name, [change, path]] of Object.entries(changes)) {
    const globs = path.endsWith('.h') ? ['src/deep/*.c', 'src/gen/*.h', 'etc/one/x.h'] : []
    const { project, request } = await learn(projects.pop(), { globs })
    expect((await outcome(request('s/word/x/'))).files, name).toEqual([])
    change(project)
    const found = await outcome(request('s/word/x/'))
    expect(
      found.files.map(([each]) => each),
      name
    ).toEqual([path])
    expect(found, name).toEqual(await outcome({ ...request('s/word/x/'), shortcuts: false }))
  }
})
