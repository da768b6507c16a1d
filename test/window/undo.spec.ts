import fs from 'node:fs'
import path from 'node:path'
import { controls, findRule, startingWith } from '../support/review'
import { cli, scratchProject } from '../support/scratch'
import { expect, expectAccessible, test } from '../support/window'

const files = {
  'src/cart.php': '<?php\n$total = price($cart);\necho $total;\n\n$tax = price($cart) * 0.2;\n',
  'src/price.php': '<?php\nfunction price($cart) {}\n',
  'README.md': 'Ask for the price.\n'
}

const texts = (project) => Object.fromEntries(Object.entries(project.tree()).filter(([name]) => !name.endsWith('.bak')))
const showHistory = (page) => page.getByRole('banner').getByText('History').click()
const about = (page) => page.locator('.undo-pane')

async function replaced(project) {
  const { status, stderr } = await project.run('apply', '--find', 'price', '--replace', 'cost')
  expect(status, stderr).toBe(0)
}

test(
  'rename, add a line, undo: the old name is back everywhere, the line stays, and the menu redoes',
  { tag: '@electron' },
  async ({ open }) => {
    const { page, project, command } = await open(files, startingWith(findRule('price', 'cost'), { scope: 'both' }))
    const { apply, undo, button, hunks } = controls(page)
    await apply.click()
    await expect(undo).toBeVisible()
    fs.appendFileSync(project.at('src/cost.php'), '// Checked by hand.\n')
    const later = texts(project)

    await undo.click()
    await expect(about(page)).toContainText('1 file was edited since')
    await expect(hunks).toHaveCount(4)
    expect(texts(project)).toEqual(later)
    await button('Undo 4 changes in 3 files and 1 rename').click()
    await expect(page.getByText('Undid 4 changes in 3 files and 1 rename.')).toBeVisible()
    expect(project.tree()).toEqual({ ...files, 'src/price.php': `${files['src/price.php']}// Checked by hand.\n` })

    await command('redo-batch')
    await button('Redo batch').click()
    await expect(page.getByText('Redid 4 changes in 3 files and 1 rename.')).toBeVisible()
    expect(texts(project)).toEqual(later)
  }
)

test('each conflict shows three versions, to keep or take, and the new name is found in later code', async ({
  open
}) => {
  const { page, project } = await open(files, { prepare: replaced })
  const { button, changes } = controls(page)
  const cart = '<?php\n$total = netCost($cart);\necho $total;\n\n$tax = grossCost($cart) * 0.2;\n'
  project.write({ 'src/cart.php': cart, 'src/new.php': '<?php\ncost([]);\n' })
  const later = project.tree()
  await showHistory(page)
  await button('Undo batch').click()
  await button('Cancel').click()
  await button('Undo batch').click()

  const conflict = (line) => changes.getByRole('group', { name: `Conflict in line ${line} of src/cart.php` })
  await expect(conflict(2).getByRole('definition')).toHaveText(['price', 'cost', 'netCost'])
  await expect(about(page)).toContainText('“cost” is still used')
  await expect(page.getByRole('list', { name: 'Lines that still use a new name' })).toHaveText('src/new.phpline 2')
  await expectAccessible(page)
  expect(project.tree()).toEqual(later)

  await conflict(2).getByRole('button', { name: 'Take the old text' }).click()
  await button('Undo 3 changes in 3 files').click()
  await expect(page.getByRole('region', { name: 'Batch', exact: true })).toContainText('Partly undone')
  await expect(page.getByText('Kept your later work in 1 conflict (src/cart.php).')).toBeVisible()
  expect(texts(project)).toEqual({
    ...files,
    'src/new.php': later['src/new.php'],
    'src/cart.php': cart.replace('netCost', 'price')
  })
})

test('one change is taken back from History, and Redo in the message restores it', async ({ open }) => {
  const { page, project } = await open(files, { prepare: replaced })
  const { button, hunks } = controls(page)
  const applied = project.tree()
  await showHistory(page)
  await button('src/cart.php').click()
  await button('Take back in line 5').click()
  await expect(hunks).toHaveCount(1)
  await button('Undo 1 change in 1 file').click()
  await expect(page.getByRole('region', { name: 'Old and new text' }).getByText('Undone')).toBeVisible()
  expect(project.tree()).toEqual({ ...applied, 'src/cart.php': files['src/cart.php'].replace('price', 'cost') })
  await expect(button('src/cart.php')).toContainText('1 of 2 undone')
  await expect(
    page.getByRole('region', { name: 'Batch', exact: true }).getByRole('button', { name: 'Redo' })
  ).toBeEnabled()
  await page.locator('.toasts').getByRole('button', { name: 'Redo' }).click()
  await expect(page.getByText('Redid 1 change in 1 file.')).toBeVisible()
  expect(project.tree()).toEqual(applied)
})

test('Apply asks when the disk lacks room, and offers to try a held file again', async ({ open }, { outputDir }) => {
  const troubles = ['full', 'held-b.txt'].map((name) => path.join(outputDir, name))
  fs.mkdirSync(outputDir, { recursive: true })
  for (const trouble of troubles) fs.writeFileSync(trouble, '')
  const preload = JSON.stringify(path.resolve('test/support/troubled-disk.cjs'))
  const env = { NODE_OPTIONS: `--require ${preload}`, TEST_TROUBLE: outputDir }
  const start = { 'a.txt': `cat${'.'.repeat(2000)}\n`, 'b.txt': 'cat\n' }
  const { page, project } = await open(start, { ...startingWith(findRule('cat', 'dog')), env })
  const { apply, button, changes } = controls(page)
  await apply.click()
  await expect(page.getByRole('dialog', { name: 'There is not enough room' })).toContainText('1 kB free')
  await button('Cancel').click()
  expect(project.tree()).toEqual(start)
  await apply.click()
  await button('Apply anyway').click()

  await expect(changes.getByRole('group', { name: '1 file left as it was' })).toContainText('b.txt')
  for (const trouble of troubles) fs.rmSync(trouble)
  await button('Try again').click()
  await expect(changes.getByRole('heading', { name: 'Applied 2 changes in 2 files' })).toBeVisible()
  expect(texts(project)).toEqual({ 'a.txt': start['a.txt'].replace('cat', 'dog'), 'b.txt': 'dog\n' })
})

test('a moved folder is offered its history', async ({ open }) => {
  async function prepare(project) {
    const earlier = scratchProject(files)
    await earlier.start(process.execPath, [cli, 'apply', '-e', 's/price/cost/'], { PERLPIE_HOME: project.home }).done
    project.write(earlier.tree())
    earlier.remove()
  }
  const { page, project } = await open({}, { prepare })
  const { button } = controls(page)
  await button('Take it along').click()
  await showHistory(page)
  await button('Undo batch').click()
  await expect(page.getByText('Undid 4 changes in 3 files.')).toBeVisible()
  expect(project.tree()).toEqual(files)
})
