import { execFileSync } from 'node:child_process'
import iconv from 'iconv-lite'
import {
  apply,
  applyButton,
  box,
  button,
  changes,
  chooseFile,
  disclose,
  findAndReplace,
  pane,
  rule,
  written
} from '../support/recipe-pane'
import { expect, expectAccessible, test } from '../support/window'

const git = ({ root }, ...args) => execFileSync('git', args, { cwd: root, stdio: 'pipe' })
const tick = (page, name) => page.getByRole('checkbox', { name }).check()

test('files are chosen by git, by role and by their text, and the window notices when that goes stale', async ({
  open
}) => {
  const files = {
    'app/(shop)/a.js': 'old net\n',
    'app/shop/a.js': 'old net\n',
    'frozen.js': 'old net frozen\n',
    'later.js': 'old\n',
    'lib.min.js': 'old net\n'
  }
  const prepare = (project) => ['init', 'add .'].forEach((command) => git(project, ...command.split(' ')))
  const { page, project } = await open(files, { prepare })
  project.write({ 'stray.js': 'old net\n' })
  await findAndReplace(page, 'old', 'new')
  await disclose(pane(page), 'Files')
  await box(page, 'Leave out').fill('app\\(shop)')
  await tick(page, 'Leave out minified files')
  await tick(page, 'Only files that git tracks')
  await button(page, 'Choose files by their text').click()
  await box(page, 'Only files that hold this text').fill('net')
  await box(page, 'Leave out files that hold this text').fill('frozen')
  await expect(button(pane(page), /^Files/)).toContainText('1 file ')
  await expect(applyButton(page, '1 change in 1 file')).toBeEnabled()
  await expectAccessible(page)

  git(project, 'add', 'stray.js')
  project.write({ 'later.js': 'old net\n' })
  await expect(changes(page)).toContainText(
    'The choice of files has changed since this preview, for later.js and 1 other'
  )
  await button(page, 'Preview again').click()
  await apply(page, '3 changes in 3 files')
  expect(written(project)).toMatchObject({
    ...files,
    'app/shop/a.js': 'new net\n',
    'later.js': 'new net\n',
    'stray.js': 'new net\n'
  })
})

test('a rule’s own files are out of sight until wanted, and a rule on names says what it renames', async ({ open }) => {
  const { page, project } = await open({ 'v1/v1.jpeg': 'v1', 'v1/v1.md': 'v1' })
  await findAndReplace(page, 'v1', 'v2')
  await disclose(rule(page, 1), 'Options')
  await expect(box(page, 'Only these files')).toBeHidden()
  await button(page, /^Give this rule its own files/).click()
  await box(page, 'Only these files').fill('*.{jpeg, png}')
  await page.getByRole('combobox', { name: 'This rule changes' }).selectOption('Names')
  await expect(applyButton(page, '1 rename')).toBeEnabled()
  await expectAccessible(page)
  await page.getByRole('combobox', { name: 'Rename', exact: true }).selectOption('Files and folders')
  await apply(page, '2 renames')
  expect(written(project)).toEqual({ 'v2/v2.jpeg': 'v1', 'v2/v1.md': 'v1' })
})

test('a misread table, its header, a stray space and a misread file each come with a way out', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'From cat,owl é\n', 'b.ini': iconv.encode('k=系统\n', 'gbk') })
  await button(page, 'Table of pairs').click()
  const content = iconv.encode('From,To\r\ncat ,dog\r\nowl,ёж\r\n', 'cp866')
  await chooseFile(page, () => button(page, 'From a file…').click(), { name: 'pairs.csv', content })
  await page.getByRole('combobox', { name: 'Read pairs.csv as' }).selectOption('Cyrillic (DOS 866)')
  await expect(box(page, 'New text, row 3')).toHaveValue('ёж')
  await button(page, 'Treat it as a header').click()
  await button(page, 'Remove the spaces').click()
  await box(page, 'Old text, row 3').fill('系统')
  await box(page, 'New text, row 3').fill('目录')
  await button(page, 'Read it as GBK').click()
  await apply(page, '3 changes in 2 files')
  expect(written(project)['a.txt']).toBe('From dog,ёж é\n')
  expect(written(project, 'latin1')['b.ini']).toBe(iconv.encode('k=目录\n', 'gbk').toString('latin1'))
})
