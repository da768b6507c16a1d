import fs from 'node:fs'
import { expect, test } from 'vitest'
import { makeProject } from '../../support/project'

/** What test/fixtures/v1/plan.json was made from, a byte to a character. */
const before = {
  'cat/cat.txt': 'cat one\r\ncat two\r\ncat three\r\n',
  'latin.txt': 'd\xe9j\xe0 vu, le cat \xe9tait l\xe0\n'
}
const projectOf = (files) =>
  makeProject(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text, 'latin1')])))

async function applyPlan(text) {
  const project = projectOf(before)
  project.write({ '../plan.json': text, '../outside.txt': before['cat/cat.txt'] })
  const { status, stderr } = await project.run('apply', '--plan', '../plan.json', '--no-backup')
  expect(fs.readFileSync(project.at('../outside.txt'), 'latin1')).toBe(before['cat/cat.txt'])
  return { status, stderr, tree: project.tree('latin1') }
}

const fixture = fs.readFileSync('test/fixtures/v1/plan.json', 'utf8')
const after = {
  'dog/cat.txt': 'dog one\r\ncat two\r\nfox\r\nand hound three\r\n',
  'latin.txt': 'd\xe9j\xe0 vu, le dog \xe9tait l\xe0\n'
}

test.each([
  ['as it was saved', fixture],
  ['saved by Notepad', `\uFEFF${fixture.replaceAll('\n', '\r\n')}`],
  ['redirected by PowerShell', Buffer.from(`\uFEFF${fixture}`, 'utf16le')]
])('a plan of version 1 is applied with its decisions and edits, %s', async (_, text) => {
  expect(await applyPlan(text)).toMatchObject({ status: 0, tree: after })
})

test.each([
  ['overlap', (file) => Object.assign(file.hunks[2], { start: 1, end: 3, before: 'at' })],
  ['lie past the end', (file) => Object.assign(file.hunks[2], { start: 90, end: 93 })],
  ['are not where they say', (file) => Object.assign(file.hunks[2], { start: 19, end: 22 })],
  ['are outside the project', (file) => (file.path = '../outside.txt')]
])('hunks that %s are refused, and the other file is written', async (_, spoil) => {
  const plan = { ...JSON.parse(fixture), renames: [] }
  spoil(plan.files[0])
  expect(await applyPlan(JSON.stringify(plan))).toMatchObject({
    status: 1,
    tree: { ...before, 'latin.txt': after['latin.txt'] }
  })
})

test.each([
  [fixture.slice(0, 200), 'not valid JSON'],
  ['{}', 'not a plan'],
  [fixture.replace('"version": 1', '"version": 3'), 'Update Perlpie'],
  [fixture.replace('"accept":true', '"accept":"yes"'), 'files[0].hunks[0].accept'],
  [fixture.replace('"to":"dog/dog.txt"', '"to":"../dog.txt"'), 'another folder']
])('a broken plan writes nothing: %#', async (text, reason) => {
  expect(await applyPlan(text)).toEqual({ status: 2, stderr: expect.stringContaining(reason), tree: before })
})
