import fs from 'node:fs'
import path from 'node:path'
import { cli } from '../support/scratch'
import { expect, expectAccessible, test } from '../support/window'

const files = {
  'src/cart.php': '<?php\n$total = price($cart);\necho $total;\n',
  'src/price.php': '<?php\nfunction price($cart) {}\n',
  'README.md': 'Ask for the price.\n'
}

async function applied(project, ...args) {
  const { status, stderr } = await project.run('apply', ...args)
  expect(status, stderr).toBe(0)
}

const rename = (project) => applied(project, '--find', 'price', '--replace', 'cost', '--scope', 'both')
const button = (page, name) => page.getByRole('button', { name, exact: true })

async function showHistory(page) {
  await page.getByRole('banner').getByText('History').click()
  return page.getByRole('region', { name: 'Batch', exact: true })
}

/** The command line dies by SIGKILL with one file written. */
async function interrupt(project) {
  const preload = ['--require', path.resolve('test/support/signal-at-rename.cjs')]
  const args = [...preload, cli, 'apply', '--find', 'price', '--replace', 'cost']
  await project.start(process.execPath, args, { TEST_SIGNAL: 'SIGKILL', TEST_RENAME: '2' }).done
}

test('a batch shows its recipe, files and diff, and is undone file by file', { tag: '@both' }, async ({ open }) => {
  const { page, project } = await open(files, { prepare: rename })
  const batch = await showHistory(page)
  await expect(page.getByRole('option')).toContainText(['3 changes in 3 files and 1 rename'])
  await expect(batch.getByRole('region', { name: 'Recipe of this batch' })).toContainText('price → cost')

  await button(page, 'README.md').press('ArrowDown')
  await expect(batch.locator('del')).toHaveText('price')
  await expect(batch.getByRole('region', { name: 'Old and new text' })).toContainText('$total = cost($cart);')
  await expectAccessible(page)

  await page.getByRole('checkbox', { name: 'Choose src/price.php' }).check()
  await button(page, 'Undo 1 file').click()
  await expect(batch).toContainText('Partly undone')
  expect(project.tree()).toMatchObject({ 'src/price.php': files['src/price.php'], 'README.md': 'Ask for the cost.\n' })

  await button(page, 'Undo the rest').click()
  await expect(batch.getByText('Undone', { exact: true })).toBeVisible()
  expect(project.tree()).toEqual(files)
})

test('backups are deleted on request, undo needs none, and later work is shown and left', async ({ open }) => {
  const { page, project } = await open(files, { prepare: rename })
  await showHistory(page)
  await button(page, 'Delete backups…').click()
  await expect(page.getByRole('dialog', { name: 'Delete 3 backups?' })).toBeVisible()
  await button(page, 'Delete').click()
  await expect(page.getByText('Deleted 3 backups.')).toBeVisible()
  expect(Object.keys(project.tree()).sort()).toEqual(['README.md', 'src/cart.php', 'src/cost.php'])

  project.write({ 'README.md': 'Rewritten.\n' })
  await button(page, 'Undo batch').click()
  await expect(page.getByRole('list', { name: 'Conflicts' }).getByRole('listitem')).toHaveText(['README.md'])
  await button(page, 'Undo 2 changes in 2 files and 1 rename').click()
  await expect(button(page, 'Undo the rest')).toBeVisible()
  expect(project.tree()).toEqual({ ...files, 'README.md': 'Rewritten.\n' })
})

test(
  'an empty history says so, and the menu undoes a batch made elsewhere, after asking',
  { tag: '@electron' },
  async ({ open }) => {
    const { page, project, command } = await open(files)
    await showHistory(page)
    await expect(page.getByRole('heading', { name: 'No batches yet' })).toBeVisible()
    await rename(project)
    await command('undo-batch')
    await page.getByRole('dialog', { name: 'Undo the last batch?' }).getByRole('button', { name: 'Undo batch' }).click()
    await expect(page.getByText('Undid 3 changes in 3 files and 1 rename.')).toBeVisible()
    expect(project.tree()).toEqual(files)
  }
)

test('after a crash, the next start offers to finish the batch', { tag: '@both' }, async ({ open }) => {
  const { page, project } = await open(files, { prepare: interrupt })
  const banner = page.getByRole('region', { name: 'Recovery' })
  await expect(banner).toContainText('A batch was interrupted')
  await expectAccessible(page)
  await button(page, 'Finish it').click()
  await expect(banner).toBeHidden()
  const finished = Object.entries(files).flatMap(([name, text]) => [
    [name, text.replace('price', 'cost')],
    [`${name}.bak`, text]
  ])
  expect(project.tree()).toEqual(Object.fromEntries(finished))
})

test('or to undo it', async ({ open }) => {
  const { page, project } = await open(files, { prepare: interrupt })
  expect(project.tree()).not.toEqual(files)
  await button(page, 'Undo it').click()
  await expect(page.getByRole('region', { name: 'Recovery' })).toBeHidden()
  expect(project.tree()).toEqual(files)
})

test('the only copy of old text is forgotten only once the user agrees', async ({ open }) => {
  const batches = (project) =>
    fs.readdirSync(project.home, { recursive: true }).filter((name) => /batch\.json$/.test(name))
  async function prepare(project) {
    await applied(project, '--find', 'price', '--replace', 'cost', '--no-backup')
    const first = path.dirname(path.join(project.home, batches(project)[0]))
    for (let serial = 2; serial <= 100; serial++) {
      const copy = path.join(first, '..', `${serial}-0000`)
      fs.cpSync(first, copy, { recursive: true })
      const header = JSON.parse(fs.readFileSync(path.join(copy, 'batch.json'), 'utf8'))
      fs.writeFileSync(path.join(copy, 'batch.json'), JSON.stringify({ ...header, id: path.basename(copy) }))
    }
    await applied(project, '--find', 'cost', '--replace', 'fee')
  }
  const { page, project } = await open(files, { prepare })
  await showHistory(page)
  await button(page, 'Forget older batches…').click()
  await button(page, 'Cancel').click()
  expect(batches(project)).toHaveLength(101)
  await button(page, 'Forget older batches…').click()
  await button(page, 'Forget').click()
  await expect(page.getByRole('heading', { name: '100 batches' })).toBeVisible()
  expect(batches(project)).toHaveLength(100)
})
