import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { savedEditOf, textOfEdit } from '@main/review/saved/edits'
import { savedPathOf } from '@main/review/saved/store'
import { seeded } from '../../support/generators'
import { findRule, perlRule } from '../../support/review'
import { openReview } from '../../support/review-service'

const catToDog = findRule('cat', 'dog')
const savedPath = ({ home, root }) => savedPathOf(home, root)
const savedText = (project) => fs.readFileSync(savedPath(project), 'utf8')
/** Nothing is closed between two starts, so what the second finds is what a crash would leave. */
const savedSoon = (project, pattern) => vi.waitFor(() => expect(savedText(project)).toMatch(pattern), 10_000)

function plant(project, text) {
  fs.mkdirSync(path.dirname(savedPath(project)), { recursive: true })
  fs.writeFileSync(savedPath(project), text)
}

const files = { 'a.txt': 'cat one\ncat two\ncat three\n', 'b.txt': 'cat\n', 'cat.md': '' }
const both = { scope: 'both' }

test('decisions come back for unchanged files, the rest are counted, and Apply ends them', async () => {
  const first = openReview(files)
  const { project } = first
  await first.preview(catToDog, both)
  await first.decide(0, false)
  await first.decide(0, false, 'b.txt')
  await first.call('editHunk', { target: first.hunk(2), text: 'hot dog' })
  await first.call('decide', { target: { type: 'renames' }, accept: false })
  await savedSoon(project, /cat\.md/)
  project.write({ 'b.txt': 'a cat\n' })

  const { preview, outline, tags, apply } = openReview(null, project)
  // A rule that is half typed takes nothing away.
  await preview(findRule('ca', 'dog'), both)
  await preview(catToDog, both)
  expect([outline().restored, tags().forgotten]).toEqual([{ kept: 3, lost: 1, problem: null }, '1/1'])
  await apply()
  expect(project.tree()).toEqual({ 'a.txt': 'cat one\ndog two\nhot dog three\n', 'b.txt': 'a dog\n', 'cat.md': '' })
  expect(fs.existsSync(savedPath(project))).toBe(false)
})

test('the stored form of version 1 keeps opening', async () => {
  const first = openReview(files)
  plant(first.project, fs.readFileSync('test/fixtures/v2/decisions.json'))
  await first.preview(catToDog, both)
  await first.apply()
  expect(first.project.tree()).toEqual({ ...files, 'a.txt': 'cat one\ndog two\nhot dog three\n' })
})

test('nothing of a file or the environment is stored, and an edit holds only with its own value', async () => {
  vi.stubEnv('PERLPIE_TEST_KEY', 'from-the-environment')
  onTestFinished(() => vi.unstubAllEnvs())
  const rule = perlRule('s/(\\w+)=\\?/$1=$token,$ENV{PERLPIE_TEST_KEY}/')
  const withToken = (value) => ({ variables: [{ name: 'token', value, external: true }] })
  const first = openReview({ 'a.txt': 'password=?\nusername=?\nhostname=?\n' })
  const { project } = first
  await first.preview(rule, withToken('hunter22'))
  await first.decide(1, false)
  await first.call('editHunk', { target: first.hunk(0), text: 'from-the-environment # hunter22 # password' })
  await savedSoon(project, / # /)
  expect(savedText(project)).not.toMatch(/hunter|environment|password|username/)

  const { preview, ticks, hunks, outline } = openReview(null, project)
  await preview(rule, withToken('another1'))
  expect([await ticks(), outline().restored.lost]).toEqual(['--+', 1])
  await preview(rule, withToken('hunter22'))
  expect([await ticks(), outline().restored.lost]).toEqual(['+-+', 0])
  expect((await hunks())[0].added[0].text).toBe('from-the-environment # hunter22 # password')
})

test('an edit is stored without the text of its hunk, and not at all if a secret was typed into it', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'c', '😀'), maxLength: 20 })
  const law = fc.property(text, text, text, (before, after, edit) => {
    const hunk = { start: 0, end: 1, before, after }
    const saved = JSON.parse(JSON.stringify(savedEditOf(hunk, edit, [])))
    expect(textOfEdit(hunk, saved)).toBe(edit)
    const typed = saved.pieces.filter((piece) => typeof piece === 'string')
    const stretches = typed.flatMap((piece) => piece.split('').map((_, at) => piece.slice(at, at + 3)))
    expect(stretches.filter((it) => it.length === 3 && `${before} ${after}`.includes(it))).toEqual([])
  })
  fc.assert(law, seeded(300))
  expect(savedEditOf({ before: 'a', after: 'b' }, 'key=hunter22', ['hunter22']).pieces).toBeNull()
})

test('an acceptance comes back only for the very change that was accepted', async () => {
  const first = openReview({ 'a.txt': 'cat\ncat\n' })
  await first.preview(catToDog, { printOnly: true })
  await first.decide(1, true)
  await savedSoon(first.project, /accepted/)
  const { preview, ticks } = openReview(null, first.project)
  await preview(findRule('cat', 'owl'), { printOnly: true })
  expect(await ticks()).toBe('--')
  await preview(catToDog, { printOnly: true })
  expect(await ticks()).toBe('-+')
})

test('a damaged file is reported and replaced, and a newer one is left as it is', async () => {
  const damaged = openReview(files)
  const { project } = damaged
  plant(project, '{"version":1,"files":[{"pa')
  await damaged.preview(catToDog)
  expect(damaged.outline().restored.problem).toMatch('could not be read')
  await damaged.decide(0, false)
  await vi.waitUntil(() => damaged.outline().restored.problem === null, 10_000)
  expect(savedText(project)).toMatch('a.txt')

  plant(project, '{"version":2}')
  const newer = openReview(null, project)
  await newer.preview(catToDog)
  await newer.apply({ decisions: (await newer.decide(0, false)).decisions })
  expect([newer.outline().restored.problem, savedText(project)]).toEqual([
    expect.stringMatching('newer'),
    '{"version":2}'
  ])
})
