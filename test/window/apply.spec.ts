import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { newRule } from '../../src/shared/model/recipe'
import { disclose, readAs } from '../support/recipe-pane'
import { controls, findRule, perlRule, startingWith } from '../support/review'
import { expect, expectAccessible, test } from '../support/window'

const both = { tag: '@both' }

test('types the echo rule, rejects one hunk, applies and undoes', both, async ({ open }) => {
  const files = {
    'a.php': '<?php\necho "one";\necho "two"; echo "three";\n',
    'lib/b.php': '<?php\r\necho "vier";\r\n',
    'lib/c.php': "<?php\necho 'five';\n"
  }
  const { page, project } = await open(files)
  const { find, replace, hunks, hunk, apply, undo, changes } = controls(page)
  await expect(apply).toBeDisabled()
  await readAs(page, 'Regex')
  await find.pressSequentially('echo "(.*?)";')
  await replace.pressSequentially('custom_echo("$1");')
  await expect(apply).toHaveText('Apply 4 changes in 2 files · backups: .bak')
  // The rows of an earlier keystroke look the same. Apply is enabled once those of the last are drawn.
  await expect(apply).toBeEnabled()
  await expect(hunks).toHaveCount(4)
  await hunk(3, 'a.php').first().uncheck()
  await apply.click()

  await expect(changes.getByRole('heading', { name: 'Applied 3 changes in 2 files' })).toBeVisible()
  await expect(changes.getByRole('group', { name: '2 backups' })).toContainText('lib/b.php.bak')
  expect(project.tree()).toEqual({
    ...files,
    'a.php': '<?php\ncustom_echo("one");\necho "two"; custom_echo("three");\n',
    'a.php.bak': files['a.php'],
    'lib/b.php': '<?php\r\ncustom_echo("vier");\r\n',
    'lib/b.php.bak': files['lib/b.php']
  })
  await expect(apply).toBeDisabled()

  await undo.click()
  await expect(apply).toHaveText('Apply 3 changes in 2 files · backups: .bak')
  expect(project.tree()).toEqual(files)
})

test(
  'renames a real package in contents and names, leaves it running, and undoes it exactly',
  { tag: '@electron' },
  async ({ open }) => {
    const start = startingWith([newRule('rename'), newRule('rename', { from: 'ranges', to: 'scopes' })], {
      scope: 'both'
    })
    const prepare = (project) => {
      fs.cpSync(fs.realpathSync('node_modules/semver'), project.root, { recursive: true })
      start.prepare(project)
    }
    const { page, project } = await open({}, { prepare })
    const { apply, undo, changes } = controls(page)
    const original = project.tree('latin1')
    await page.getByRole('textbox', { name: 'New name' }).first().fill('scope')
    await page.getByRole('textbox', { name: 'Old name' }).first().fill('range')
    await changes.getByRole('radio', { name: 'By file' }).click()
    await expect(changes.getByRole('checkbox', { name: 'Accept renaming classes/range.js to scope.js' })).toBeChecked()
    await apply.click()
    await expect(undo).toBeVisible()

    const script =
      "const { Scope, validScope } = require('.'); console.log([new Scope('^1.2').test('1.4.0'), validScope('1.x')].join(' '))"
    expect(`${execFileSync(process.execPath, ['-e', script], { cwd: project.root })}`).toBe('true >=1.0.0 <2.0.0-0\n')
    expect(Object.keys(project.tree()).filter((name) => /^ranges|range\.js$/.test(name))).toEqual([])

    await undo.click()
    await expect(apply).toBeEnabled()
    expect(project.tree('latin1')).toEqual(original)
  }
)

test('shows a rename that would overwrite a file, and applies only once it is rejected', async ({ open }) => {
  const files = { 'old/old.txt': '1', 'old.md': '2', 'new.md': '3' }
  const { page, project } = await open(files, startingWith(findRule('old', 'new'), { scope: 'names' }))
  const { apply, undo, box } = controls(page)
  await expect(page.getByText('1 rename cannot be made')).toBeVisible()
  await expect(page.locator('.rename', { hasText: 'old.md' })).toContainText(/already|exists/)
  await expect(apply).toBeDisabled()
  await expectAccessible(page)

  await box('Accept renaming old.md to new.md').uncheck()
  await expect(apply).toHaveText('Apply 2 renames')
  await apply.click()
  await expect(undo).toBeVisible()
  expect(project.tree()).toEqual({ 'new/new.txt': '1', 'old.md': '2', 'new.md': '3' })
})

test('exports a patch and writes a copy, leaving the project alone', both, async ({ open }) => {
  const files = { 'a.txt': 'cat\ncat\n', 'b.txt': 'bird\n' }
  const { page, project, saved, command, chooseFolder } = await open(files, startingWith(findRule('cat', 'dog')))
  const { hunk, apply, button, changes } = controls(page)
  await hunk(1, 'a.txt').uncheck()
  await expect(apply).toHaveText(/^Apply 1 change/)
  const patch = await saved(() => command('export-patch'))
  expect(patch.text).toContain(' cat\n-cat\n+dog\n')

  const out = path.join(project.scratch, 'copy')
  fs.mkdirSync(out)
  await button('Other ways to write').click()
  await chooseFolder(out, () => page.getByRole('menuitem', { name: 'Write to another folder' }).click())
  await expect(changes.getByRole('heading', { name: 'Wrote 2 files, with 1 change' })).toBeVisible()
  expect(['a.txt', 'b.txt'].map((name) => fs.readFileSync(path.join(out, name), 'utf8'))).toEqual([
    'cat\ndog\n',
    'bird\n'
  ])
  expect(project.tree()).toEqual(files)

  await button('Back to the review').click()
  await expect(hunk(1, 'a.txt')).not.toBeChecked()
})

test('names the backups that it will make, and makes those', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'cat\n' }, startingWith(findRule('cat', 'dog')))
  const { apply, undo, button, find } = controls(page)
  await button('Backups').click()
  const extension = page.getByRole('textbox', { name: 'Extension' })
  await extension.fill('.orig')
  await extension.fill('/up')
  await expect(page.getByText('cannot end the name of a backup')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(apply).toHaveText(/backups: \.orig$/)
  await apply.click()
  await expect(undo).toBeVisible()
  await expectAccessible(page)

  await find.fill('do')
  await button('Backups').click()
  await page.getByRole('switch', { name: 'Keep a backup' }).uncheck()
  await page.keyboard.press('Escape')
  await expect(apply).toHaveText(/no backups$/)
  await apply.click()
  await expect(undo).toBeVisible()
  expect(project.tree()).toEqual({ 'a.txt': 'dogg\n', 'a.txt.orig': 'cat\n' })
})

test('marks a file that changed since, and previews it again with the decisions kept', async ({ open }) => {
  const files = { 'a.txt': 'cat one\ncat two\n', 'b.txt': 'cat\n' }
  const { page, project } = await open(files, startingWith(findRule('cat', 'dog')))
  const { hunk, hunks, apply, undo, button, changes } = controls(page)
  await hunk(2, 'a.txt').uncheck()
  project.write({ 'a.txt': 'cat zero\ncat one\ncat two\n' })
  await button('Preview it again').click()
  await expect(hunks).toHaveCount(4)
  await expect(hunk(3, 'a.txt')).not.toBeChecked()
  await expect(apply).toHaveText(/^Apply 3 changes/)

  project.write({ 'b.txt': 'a cat\n' })
  await apply.click()
  await expect(undo).toBeVisible()
  await expect(changes.getByRole('group', { name: '1 file left as it was' })).toContainText('b.txt')
  expect(project.tree()).toMatchObject({ 'a.txt': 'dog zero\ndog one\ncat two\n', 'b.txt': 'a cat\n' })
})

test('cannot apply the old hunks while a new rule runs, nor after it is cancelled', async ({ open }) => {
  const files = { 'a.txt': 'cat\n' }
  const { page, project, command } = await open(files, startingWith(perlRule('s/cat/dog/')))
  const { apply, button, changes, hunks } = controls(page)
  // The rule must still be running when Cancel is pressed, however slow the machine.
  await disclose(page, 'Advanced')
  await page.getByRole('textbox', { name: /^Time limit/ }).fill('120')
  await expect(apply).toBeEnabled()
  await page.getByRole('textbox', { name: 'Program' }).fill('1 while 1')
  await expect(apply).toBeDisabled()
  await command('apply')
  await button('Cancel').click()
  await expect(changes.getByRole('heading', { name: 'Preview cancelled' })).toBeVisible()
  await expect(hunks).toHaveCount(0)
  await expect(apply).toBeDisabled()
  expect(project.tree()).toEqual(files)
})

test('holds back a rule that reads an unset variable', async ({ open }) => {
  const { page } = await open({ 'a.txt': 'cat\n' }, startingWith(perlRule('s/cat/$pet/')))
  await expect(page.getByText('Give $pet a value first.')).toBeVisible()
  await expect(controls(page).apply).toBeDisabled()
})

test('starts the hunks of a command that only printed as rejected, and shows what END printed', async ({ open }) => {
  const rule = perlRule('$n += s/cat/dog/; END { print "$n cats\\n" }')
  const { page, command } = await open({ 'a.txt': 'cat\ncat\n' }, startingWith(rule, { printOnly: true }))
  const { apply, hunk, button } = controls(page)
  await expect(hunk(1, 'a.txt')).not.toBeChecked()
  await expect(apply).toBeDisabled()
  await button(/^Printed/).click()
  await expect(page.getByRole('group', { name: 'Printed text' })).toContainText('2 cats')
  await command('accept-all')
  await expect(apply).toHaveText(/^Apply 2 changes/)
})
