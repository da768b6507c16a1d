import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { SettingsFile } from '@main/service/settings'
import { newRecipe } from '@shared/model/recipe'
import { makeProject } from '../../support/project'

const fixture = fs.readFileSync('test/fixtures/v1/settings.json', 'utf8')
const { version, ...fixtureFields } = JSON.parse(fixture)

/** A data folder, as a project so that its files are easy to read. */
const dataFolder = (content) => makeProject(content === undefined ? {} : { 'settings.json': content })
const setAside = (home) => Object.entries(home.tree('latin1')).filter(([name]) => name.includes('damaged'))

test('opens the settings of version 1', () => {
  const settings = new SettingsFile(dataFolder(fixture).root)
  expect(version).toBe(1)
  expect(settings.current).toMatchObject(fixtureFields)
  expect(settings.notice).toBeNull()
})

test.each([
  ['a BOM and CRLF', `\ufeff${fixture.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${fixture}`, 'utf16le')]
])('reads a file that an editor saved with %s', (_, content) => {
  expect(new SettingsFile(dataFolder(content).root).current).toMatchObject(fixtureFields)
})

test('keeps the last recipe, but no value that came from outside it', () => {
  const home = dataFolder()
  const variables = [
    { name: 'shop', value: 'Bakery' },
    { name: 'token', value: 'hunter2', external: true }
  ]
  new SettingsFile(home.root).save({ lastRecipe: newRecipe({ variables }) })

  expect(Object.keys(home.tree())).toEqual(['settings.json'])
  expect(home.tree()['settings.json']).not.toContain('hunter2')
  expect(new SettingsFile(home.root).current.lastRecipe.variables.map(({ value }) => value)).toEqual(['Bakery', null])
})

test('two windows keep each other’s changes', () => {
  const { root } = dataFolder(fixture)
  const [first, second] = [new SettingsFile(root), new SettingsFile(root)]
  first.save({ diffView: 'unified' })
  second.save({ backup: null })
  expect(new SettingsFile(root).current).toMatchObject({ ...fixtureFields, diffView: 'unified', backup: null })
})

test.each([
  ['cut short', Buffer.from(fixture.slice(0, 200))],
  ['all NULs', Buffer.alloc(300)],
  ['not an object', Buffer.from('[1]')]
])('sets aside a file that is %s, says so once, and goes on', (_, content) => {
  const home = dataFolder(content)
  const settings = new SettingsFile(home.root)
  settings.save({ diffView: 'split' })

  expect(setAside(home).map(([, text]) => text)).toEqual([content.toString('latin1')])
  expect(settings.notice).toContain(setAside(home)[0][0])
  expect(new SettingsFile(home.root)).toMatchObject({ notice: null, current: { diffView: 'split', backup: '.bak' } })
})

test('one bad field costs no other, and a lost permission allows nothing', () => {
  const home = dataFolder(JSON.stringify({ version, ...fixtureFields, window: 'wide', allowedEnv: 7 }))
  const { current } = new SettingsFile(home.root)
  expect(current).toMatchObject({ ...fixtureFields, window: { width: 1320 }, allowedEnv: [] })
  expect(setAside(home)).toHaveLength(1)
})

test('never writes over the settings of a newer version', () => {
  const newer = JSON.stringify({ version: 3, themes: ['dusk'] })
  const home = dataFolder(newer)
  const settings = new SettingsFile(home.root)
  settings.save({ diffView: 'split' })

  expect(home.tree()).toEqual({ 'settings.json': newer })
  expect(settings.notice).toMatch(/newer Perlpie/)
  expect(settings.current.diffView).toBe('split')
})

test('works from carried where the file cannot be written', () => {
  const settings = new SettingsFile(path.join(dataFolder('{}').at('settings.json'), 'below a file'))
  settings.save({ diffView: 'split' })
  expect(settings.current.diffView).toBe('split')
  expect(settings.notice).toMatch(/cannot be kept/)
})
