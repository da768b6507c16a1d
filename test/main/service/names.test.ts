import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { changeNames, keepNames, withNewName } from '@shared/rules/rename/name-decisions'
import { newRename } from '@shared/rules/rename/new-rename'
import { findRule, perlRule } from '../../support/review'
import { openReview } from '../../support/review-service'

function openNames(files) {
  const review = openReview(files)
  const page = (query = {}, from = 0) =>
    review.call('nameRows', {
      query: { group: 'own', search: '', order: 'most', opened: {}, ...query },
      from,
      count: 50
    })
  const short = (row) => `${row.name}>${row.becomes} ${row.changes.accepted}/${row.count}`
  return {
    ...review,
    page,
    names: async (query) => (await page(query)).rows.map(short),
    mismatch: async () => (await review.call('nameWarnings')).mismatches?.first ?? null,
    rejectRename: (path) => review.call('decide', { target: { type: 'rename', path }, accept: false })
  }
}

const city = newRename({ from: 'city', to: 'town' })

test('each whole name has a row, which keeps its place whatever is decided about it', async () => {
  const { preview, names, page, checked, call, decide, project, apply, outline } = openNames({
    'a.js': '// city\ncity(city_city, "\\ncity", getCities(), velocity, CiTy)\n',
    'city.txt': 'velocity élan-city\n'
  })
  await preview(city, { scope: 'both' })
  const own = ['city>town 4/4', 'city_city>town_town 2/2', 'getCities>getTowns 1/1', 'élan-city>élan-town 1/1']
  expect(await names()).toEqual(own)
  expect(await names({ group: 'other' })).toEqual(['velocity>velotown 0/2', 'CiTy>Town 0/1'])
  expect(await names({ search: 'TOWNS' })).toEqual([own[2]])
  expect(await names({ order: 'fewest' })).toEqual([own[2], own[3], own[1], own[0]])
  await checked()
  const [first] = (await page()).rows
  expect(first).toMatchObject({ places: ['comment', 'code', 'string'], inFileNames: true, files: 1 })

  const opened = await page({ opened: { [first.key]: 'some' } })
  expect(opened.rows.map(({ type }) => type).join(' ')).toBe('name rename hunk hunk hunk name name name')
  expect((await page({ opened: { [first.key]: 'some' } }, 3)).rows).toEqual(opened.rows.slice(3))
  await decide(0, false, 'a.js')
  expect((await names())[0]).toBe('city>town 3/4')
  await call('acceptName', { key: first.key })
  expect(await names()).toEqual(own)

  const decided = withNewName(changeNames(keepNames(city, ['city']), [], ['velocity']), 'getCities', 'allTowns')
  await preview(decided, { scope: 'both' })
  expect(await names()).toEqual(['city>town 0/4', own[1], 'getCities>allTowns 1/1', own[3]])
  expect(await names({ group: 'other' })).toEqual(['velocity>velotown 2/2', 'CiTy>Town 0/1'])
  expect((await page({ opened: { [first.key]: 'some' } })).rows.slice(1, 3)).toEqual([
    { type: 'mention', path: 'city.txt', line: null, text: ['', 'city', '.txt'] },
    { type: 'mention', path: 'a.js', line: 1, text: ['// ', 'city', ''] }
  ])
  await apply({ decisions: outline().decisions })
  expect(project.tree()).toEqual({
    'a.js': '// city\ncity(town_town, "\\ncity", allTowns(), velotown, CiTy)\n',
    'city.txt': 'velotown élan-town\n'
  })
})

test('what stays follows the files', async () => {
  const { preview, names, project } = openNames({ 'a.txt': 'city\n' })
  await preview(city)
  expect(await names({ group: 'other' })).toEqual([])
  fs.writeFileSync(path.join(project.root, 'b.txt'), 'scarcity\n')
  await preview(city)
  expect(await names({ group: 'other' })).toEqual(['scarcity>scartown 0/1'])
})

test('the names that change are listed before those that stay have been counted', async () => {
  const { preview, page } = openNames({ 'a.txt': 'city scarcity\n' })
  await preview(city)
  expect((await page()).counts).toEqual({ own: 1, other: null, taken: 0 })
  await expect.poll(async () => (await page()).counts.other, { timeout: 60_000 }).toBe(1)
})

test('a long list comes a page at a time', async () => {
  const { preview, page } = openNames({ 'a.txt': Array.from({ length: 3000 }, (_, n) => `city_${n}\n`).join('') })
  await preview(city)
  const { total, rows } = await page({ order: 'alphabet' }, 2990)
  expect([total, rows.length, rows.at(-1).name]).toEqual([3000, 10, 'city_999'])
})

test('a new name is taken if two names get it, or if a file that changes has it', async () => {
  const { preview, names, page, call, decide } = openNames({
    'a.txt': 'node_ID node_id\nuserId\nmyId\n',
    'b.txt': 'id\n  x = userKey; userKeyRing\n',
    'unchanged.txt': 'myKey\n'
  })
  await preview(newRename({ from: 'id', to: 'key' }))
  const taken = { group: 'taken', order: 'alphabet' }
  expect(await names(taken)).toEqual(['node_ID>node_key 1/1', 'node_id>node_key 1/1', 'userId>userKey 1/1'])
  const [merged, , used] = (await page(taken)).rows
  const { rows } = await page({ ...taken, opened: { [merged.key]: 'some', [used.key]: 'some' } })
  expect(rows.filter(({ type }) => type === 'taken' || type === 'mention')).toEqual([
    { type: 'taken', becomes: 'node_key', sharedWith: ['node_id'], uses: 0 },
    { type: 'taken', becomes: 'userKey', sharedWith: [], uses: 1 },
    { type: 'mention', path: 'b.txt', line: 2, text: ['x = ', 'userKey', '; userKeyRing'] }
  ])
  await decide(0, false)
  expect((await call('nameWarnings')).taken).toMatchObject({ count: 1, name: 'userId', becomes: 'userKey' })
})

test('a name that is itself renamed leaves its place free', async () => {
  const { preview, call } = openNames({ 'a.txt': 'city town\n' })
  await preview([newRename({ from: 'town', to: 'village' }), city])
  expect((await call('nameWarnings')).taken).toBeNull()
})

describe('a file and its references', () => {
  const files = {
    'city.js': '',
    'city/map.png': '',
    'a.js': "import './city'\nload('city/map.png')\nread('city.js')\nconst city = 'A city.'\n"
  }

  test('get a warning when they are decided apart, either way round', async () => {
    const { preview, mismatch, rejectRename, decide, call, ticks } = openNames(files)
    await preview(city, { scope: 'both' })
    await decide(3, false, 'a.js')
    await decide(4, false, 'a.js')
    expect(await mismatch()).toBeNull()
    await decide(1, false, 'a.js')
    expect(await mismatch()).toMatchObject({ path: 'city', rename: 'accepted', hunks: 1, first: { line: 2 } })
    await call('matchReferences', { path: 'city' })
    await rejectRename('city.js')
    expect(await mismatch()).toMatchObject({ path: 'city.js', newName: 'town.js', rename: 'rejected', hunks: 2 })
    await call('matchReferences', { path: 'city.js' })
    expect(await ticks()).toBe('-+---')
  })

  test('get none for references that were left out with their role', async () => {
    const { preview, mismatch, decide, call, ticks } = openNames({
      'city/a.txt': '',
      'a.js': "load('city/a.txt')\n",
      'b.min.js': "load('city/a.txt')\n"
    })
    await preview(city, { scope: 'both' })
    await call('decide', { target: { type: 'tag', id: 'minified' }, accept: false })
    expect(await mismatch()).toBeNull()
    await decide(0, false, 'a.js')
    expect(await mismatch()).toMatchObject({ path: 'city', kind: 'folder', hunks: 1 })
    await call('matchReferences', { path: 'city' })
    expect(await ticks()).toBe('+-')
  })

  test('get one when the rename leaves files out', async () => {
    const { preview, mismatch } = openNames(files)
    await preview(city)
    expect(await mismatch()).toMatchObject({ path: 'city.js', rename: 'none', hunks: 2 })
  })

  test('get one for any kind of rule, and a folder tells files of one name apart', async () => {
    const { preview, mismatch, rejectRename } = openNames({
      'x/my cat.jpeg': '',
      'y/my cat.jpeg': '',
      'a.html': '<img src="y/my cat.jpeg"> as .jpeg\n'
    })
    await preview(perlRule('s/jpeg/jpg/g'), { scope: 'both' })
    await rejectRename('x/my cat.jpeg')
    expect(await mismatch()).toBeNull()
    await rejectRename('y/my cat.jpeg')
    expect(await mismatch()).toMatchObject({ path: 'y/my cat.jpeg', hunks: 1 })
  })
})

test('a plain Find of a name learns of its other spellings', async () => {
  const { preview, call } = openNames({ 'a.txt': 'lineItem LineItem LINE_ITEM line item\n' })
  const others = async (rule) => (await preview(rule), call('otherSpellings', { ruleId: rule.id }))
  expect(await others(findRule('lineItem', 'row'))).toEqual(['LineItem', 'LINE_ITEM'])
  expect(await others(findRule('lineItem', 'row', { ignoreCase: true }))).toEqual(['LINE_ITEM'])
  expect(await others(findRule('lineItem', 'row + 1'))).toEqual([])
})
