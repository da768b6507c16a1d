import fs from 'node:fs'
import path from 'node:path'
import { applyButton, box, button, disclose, findAndReplace, readAs, written } from '../support/recipe-pane'
import { controls, findRule, startingWith } from '../support/review'
import { expect, expectAccessible, test } from '../support/window'

const php = (...lines) => `<?php\n${lines.join('\n')}\n`
const files = {
  'a.php': php('echo $one;', `echo 'a &amp; b';`, `echo "c; d";`),
  'b.php': php(`echo 'e; f';`),
  'notes.txt': 'echo this;\n'
}
const echoToCall = () => startingWith(findRule('\\becho (.+?);', 'custom_echo($1);', { regex: true }))

test('finds the hunks that break a file, follows edits and ticks, and rejects them on request', async ({ open }) => {
  const { page, project } = await open(files, echoToCall())
  const { changes, hunks, hunk, apply, undo } = controls(page)
  const bar = changes.getByRole('status').filter({ hasText: 'the syntax of' })
  await expect(bar).toHaveText('3 changes break the syntax of 2 files')
  await expect(apply).toHaveText(/^Apply 5 changes in 3 files/)
  await button(changes, 'Show').click()
  await expect(hunks).toHaveCount(3)
  await expect(hunk(3, 'a.php')).toHaveAccessibleDescription(/The match ends inside a string/)
  await expect(changes.getByText('Breaks the syntax. The match ends inside a string')).toHaveCount(3)
  await expectAccessible(page)

  await hunk(2, 'b.php').hover()
  await button(changes, 'Edit this replacement').last().click()
  await box(page, 'New text for line 2').fill(`print 'e;`)
  await page.keyboard.press('Enter')
  await expect(bar).toHaveText('2 changes break the syntax of 1 file')
  await hunk(4, 'a.php').uncheck()
  await expect(bar).toHaveText('1 change breaks the syntax of 1 file')
  await hunk(4, 'a.php').check()
  await button(changes, 'Reject them').click()
  await expect(bar).toBeHidden()
  await expect(hunks).toHaveCount(5)
  await expect(
    page.getByText(
      'No broken syntax found in 2 files. Not checked: 1 file is in a language that Perlpie does not know.'
    )
  ).toBeVisible()

  await apply.click()
  await expect(undo).toBeVisible()
  expect(written(project)).toEqual({
    'a.php': files['a.php'].replace('echo $one;', 'custom_echo($one);'),
    'b.php': php(`print 'e; f';`),
    'notes.txt': 'custom_echo(this);\n'
  })
})

test('Apply warns once of a break, and can go on regardless', async ({ open }) => {
  const { page, project } = await open(files, echoToCall())
  const { changes, hunks, apply, undo } = controls(page)
  const warning = page.getByRole('dialog', { name: '3 changes break the syntax of 2 files' })
  await apply.click()
  await button(warning, 'Show them').click()
  await expect(hunks).toHaveCount(3)
  expect(project.tree()).toEqual(files)

  await button(changes, 'Show all').click()
  await button(changes, 'Syntax 3 breaks').click()
  await button(changes, 'Show what breaks').click()
  await expect(hunks).toHaveCount(3)
  await expect(page.getByRole('group', { name: 'Files not checked' })).toContainText(
    /notes\.txt.*does not know the language/
  )
  await apply.click()
  await button(warning, 'Apply anyway').click()
  await expect(undo).toBeVisible()
  expect(written(project)['b.php']).toBe(php(`custom_echo('e); f';`))
})

test('Apply waits for a check that has not finished, and writes once it has', async ({ open }) => {
  const sound = { 'a.php': php('echo $one;') }
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(path.resolve('test/support/hold-syntax-check.cjs'))}` }
  const prepare = (project) => {
    env.TEST_GATE = path.join(project.scratch, 'gate')
    return echoToCall().prepare(project)
  }
  const { page, project } = await open(sound, { env, prepare })
  const { apply, undo } = controls(page)
  const warning = page.getByRole('dialog', { name: 'The syntax check has not finished' })
  await apply.click()
  await expect(warning).toContainText('1 file is still to be checked.')
  await button(warning, 'Cancel').click()
  await expect(warning).toBeHidden()

  await apply.click()
  await expect(warning).toBeVisible()
  expect(project.tree()).toEqual(sound)
  fs.writeFileSync(env.TEST_GATE, '')
  await expect(undo).toBeVisible()
  expect(written(project)).toEqual({ 'a.php': php('custom_echo($one);') })
})

test('counts places, filters by one, settles one, and limits a rule to some', async ({ open }) => {
  const { page, restart } = await open({ 'a.js': 'cat()\ncat()\n// cat\nlog("cat")\n' })
  const { changes, hunks, hunk } = controls(page)
  await findAndReplace(page, 'cat', 'dog')
  const places = page.getByRole('region', { name: 'Files' }).getByRole('group', { name: 'Places', exact: true })
  await expect(places.getByRole('button')).toHaveText(['Code 2', 'Comments 1', 'Strings 1'])
  await expect(hunk(3, 'a.js')).toHaveAccessibleDescription('comment')
  await button(places, /^Strings/).click()
  await expect(changes).toContainText('Showing 1 in strings')
  await expect(hunks).toHaveCount(1)
  await button(changes, 'Clear filter').click()
  await places.getByRole('checkbox', { name: 'Accept the changes in comments' }).uncheck()
  await expect(hunk(3, 'a.js')).not.toBeChecked()
  await expect(applyButton(page, '3 changes')).toBeEnabled()

  await disclose(page, 'Options')
  await page.getByRole('combobox', { name: 'Where in a file' }).selectOption('In the places that I choose')
  await expect(hunks).toHaveCount(2)
  const again = (await restart()).page
  await expect(button(again, /^Options/)).toContainText('in code')
  await expect(controls(again).hunks).toHaveCount(2)
})

test('groups near misses by what stands in the way, and offers the rule that takes a group in', async ({ open }) => {
  const lines = ['echo $a;', '// echo $b;', '// echo $c;', '// echo $d;', '$echoes = 1;', '$echoed = 2;', 'ECHO $e;']
  const { page } = await open({ 'a.php': php(...lines) })
  await readAs(page, 'Wildcards')
  await findAndReplace(page, 'echo ...;', 'say(...);')
  await button(page, /^Near misses 6/).click()
  const misses = page.getByRole('group', { name: 'Near misses' })
  const groups = misses.locator('[aria-expanded]')
  await expect(groups).toHaveText(['In a comment 3', 'Part of a longer name 2', 'In other capitals 1'])
  await button(misses, 'Include comments').click()
  await expect(applyButton(page, '4 changes')).toBeEnabled()
  await expect(groups).toHaveText(['Part of a longer name 2', 'In other capitals 1'])
})
