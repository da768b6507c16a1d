import fs from 'node:fs'
import path from 'node:path'
import { expect, expectAccessible, test } from '../support/window'
import { dropOn, echoRecipe } from '../support/window-jobs'

const button = (page, name) => page.getByRole('button', { name, exact: true })
const find = (page) => page.getByRole('textbox', { name: 'Find' })

test('the welcome screen offers a scratch copy of the sample', { tag: '@both' }, async ({ open }) => {
  const { page, project } = await open({}, { welcome: true })
  await expect(page.getByRole('heading', { name: 'Perlpie' })).toBeVisible()
  await expectAccessible(page)
  await button(page, 'Try the sample project').click()
  await expect(page).toHaveTitle('Sample project – Perlpie')

  const copy = await button(page, 'Folder: Sample project').locator('[title]').getAttribute('title')
  expect(path.relative(project.scratch, copy)).toMatch(/^perlpie-/)
  const list = (folder) => fs.readdirSync(folder, { recursive: true }).sort()
  expect(list(copy)).toEqual(list('resources/sample'))
})

test('a chosen folder and the last recipe come back on the next start', { tag: '@both' }, async ({ open }) => {
  const first = await open({ 'a.txt': 'colour\n' }, { welcome: true })
  await first.chooseFolder(first.project.root, () => first.command('open-folder'))
  await find(first.page).fill('colour')
  await first.page.getByRole('textbox', { name: 'Replace with' }).fill('color')

  const { page } = await first.restart()
  const recent = page.getByRole('list', { name: 'Recent folders' })
  await recent.getByRole('button', { name: /^a project \[1\]/ }).click()
  await expect(page.getByRole('checkbox', { name: /^Accept line 1/ })).toBeChecked()

  await button(page, 'Folder: a project [1]').click()
  await page.getByRole('menuitem', { name: 'Close this folder' }).click()
  await button(page, 'Remove a project [1] from this list').click()
  await expect(recent).toBeHidden()
})

test('the browser’s own picker browses, makes a folder, and explains a wrong path', async ({ open }) => {
  const { page, project, command } = await open({ 'shop &amp; co/cart/a.txt': '', 'blog/a.txt': '' })
  await command('open-folder')
  const dialog = page.getByRole('dialog', { name: 'Open a folder' })
  const box = dialog.getByRole('textbox', { name: 'Folder path' })
  await expect(box).toHaveValue(project.scratch)

  await dialog.getByRole('option', { name: 'a project [1]' }).click()
  await dialog.getByRole('option', { name: 'shop &amp; co' }).click()
  await expect(dialog.getByRole('option')).toHaveText(['cart'])
  await expectAccessible(page)
  await button(dialog, 'Up one folder').click()
  await expect(box).toHaveValue(project.root)

  await box.fill(project.at('nowhere'))
  await box.press('Enter')
  await expect(dialog).toContainText('There is no folder at')

  await button(dialog, 'New folder').click()
  await dialog.getByRole('textbox', { name: 'Name of the new folder' }).fill('fresh')
  await page.keyboard.press('Enter')
  await expect(box).toHaveValue(project.at('fresh'))
  await button(dialog, 'Choose this folder').click()
  await expect(page).toHaveTitle('fresh – Perlpie')
})

test('a recipe and then a folder can be dropped on the window', { tag: '@both' }, async ({ open, host }) => {
  const { page, project, chooseFolder } = await open({ 'shop/a.php': 'echo "hi";\n' }, { welcome: true })
  await dropOn(page, await echoRecipe(project))
  await expect(page.getByText('Open the folder that this recipe should work on.')).toBeVisible()

  // A browser does not give a folder's path, so there the drop leads to the picker.
  const drop = () => dropOn(page, project.at('shop'))
  await (host === 'desktop' ? drop() : chooseFolder(project.at('shop'), drop))
  await expect(page).toHaveTitle('shop – Perlpie')
  await expect(page.getByRole('region', { name: 'Changes' })).toContainText('custom_echo("hi");')
})

test('the window starts, and says so, when the settings are damaged', async ({ open }) => {
  const prepare = ({ write }) => write({ '../home/settings.json': '{ "version": 1, "rec' })
  const { page } = await open({}, { prepare })
  await expect(page.getByRole('alert')).toContainText('Your settings file was damaged')
  await expect(find(page)).toBeVisible()
})

test('the page says so when its server has gone', async ({ open }) => {
  const { page, server } = await open({}, { welcome: true })
  server.kill('SIGKILL')
  await button(page, 'Try the sample project').click()
  await expect(page.getByRole('alert').first()).toContainText('Perlpie is no longer running')
})
