import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { apply, applyButton, box, button, written } from '../support/recipe-pane'
import { controls, findRule, startingWith } from '../support/review'
import { expect, test } from '../support/window'

test('Find alone only searches, until the user chooses to delete', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'cat and cat\nbird\n' })
  const { changes, find, replace, hunks, apply: applying } = controls(page)
  await find.fill('cat')
  await expect(page.getByText('Found 2 matches in 1 file. Type a replacement to change them.')).toBeVisible()
  await expect(changes.locator('mark')).toHaveText(['cat', 'cat'])
  await expect(hunks).toHaveCount(0)
  await expect(applying).toBeDisabled()

  await replace.fill('dog')
  await expect(applying).toBeEnabled()
  await replace.fill('')
  await expect(page.getByText(/^Found 2 matches/)).toBeVisible()
  await expect(applying).toBeDisabled()

  await button(page, 'Delete the matches').click()
  await apply(page, '2 changes')
  expect(written(project)).toEqual({ 'a.txt': ' and \nbird\n' })
})

test('shows a line with several changes once, as it will be written', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'cat, cat and cat\n' }, startingWith(findRule('cat', 'dog')))
  const { changes, hunks } = controls(page)
  await expect(changes.locator('.line-removed')).toHaveText(['cat, cat and cat'])
  await expect(changes.locator('.line-added')).toHaveText(['dog, dog and dog'])
  await hunks.nth(1).uncheck()
  await expect(changes.locator('.line-added')).toHaveText(['dog, cat and dog'])
  await apply(page, '2 changes')
  expect(written(project)).toEqual({ 'a.txt': 'dog, cat and dog\n' })
})

test('decisions survive a crash, and those about a file that has changed are reported', async ({ open }) => {
  const files = { 'a.txt': 'cat\ncat\ncat\n', 'b.txt': 'cat\n' }
  const { page, project, server, close, restart } = await open(files, startingWith(findRule('cat', 'dog')))
  const { hunk } = controls(page)
  await hunk(1, 'a.txt').uncheck()
  await page.keyboard.type('je')
  await box(page, 'New text for line 2').fill('wolf')
  await page.keyboard.press('Enter')
  await hunk(1, 'b.txt').uncheck()
  const reviews = path.join(project.home, 'reviews')
  const saved = () => fs.readdirSync(reviews).filter((name) => name.endsWith('.json'))
  await expect
    .poll(() => saved().map((name) => fs.readFileSync(path.join(reviews, name), 'utf8'))[0])
    .toContain('b.txt')
  server.kill('SIGKILL')
  await once(server, 'exit')
  await close()
  project.write({ 'b.txt': 'a cat\n' })

  const again = (await restart()).page
  await expect(controls(again).changes).toContainText(
    '2 decisions from your last review are back. 1 decision in 1 file could not be kept'
  )
  await button(again, 'Show those files').click()
  await expect(controls(again).hunks).toHaveCount(1)
  await apply(again, '3 changes')
  expect(written(project)).toEqual({ 'a.txt': 'cat\nwolf\ndog\n', 'b.txt': 'a dog\n' })
})

test('shows moves as a tree, with a tick for each folder and file', async ({ open }) => {
  const files = { 'com/old/A.java': 'a', 'com/old/ui/B.java': 'b', 'com/old/ui/C.java': 'c' }
  const { page, project } = await open(files, startingWith(findRule('com/old', 'org/fresh'), { scope: 'paths' }))
  const { changes, box: tick } = controls(page)
  await expect(button(changes, /^org\/fresh\//)).toContainText('from com/old')
  await tick('Accept all moves to org/fresh/ui').uncheck()
  await expect(tick('Accept all moves to org/fresh')).toBeChecked({ indeterminate: true })
  await tick('Accept moving com/old/ui/C.java to org/fresh/ui/C.java').check()
  await apply(page, '2')
  expect(project.tree()).toEqual({ 'org/fresh/A.java': 'a', 'com/old/ui/B.java': 'b', 'org/fresh/ui/C.java': 'c' })
})

test('an error goes once the user has gone on', async ({ open }) => {
  const env = { PERLPIE_EDITOR: 'no-such-editor' }
  const { page } = await open({ 'a.txt': 'cat\n' }, { env, ...startingWith(findRule('cat', 'dog')) })
  const { hunks, replace } = controls(page)
  await hunks.hover()
  await button(page, 'Open in editor').click()
  await expect(page.getByText('no-such-editor')).toBeVisible()
  await replace.fill('wolf')
  await expect(applyButton(page, '1 change')).toBeEnabled()
  await expect(page.getByText('no-such-editor')).toBeHidden()
})
