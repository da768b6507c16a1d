import {
  apply,
  applyButton,
  box,
  button,
  changes,
  disclose,
  findAndReplace,
  fromMenu,
  pane,
  readAs,
  rule,
  typeAcross,
  writePerl,
  written
} from '../support/recipe-pane'
import { expect, expectAccessible, test } from '../support/window'

const check = (scope, name) => scope.getByRole('checkbox', { name }).check()

test('the form starts as plain text, and its switches change what it finds', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'a.c abc A.C xa.c\nnext\n' })
  await expect(page.getByRole('textbox', { name: /find|replace with/i })).toHaveCount(2)
  await expectAccessible(page)

  await findAndReplace(page, 'a.c', '$1')
  await expect(applyButton(page, '2 changes')).toBeEnabled()
  await check(page, 'Whole word')
  await expect(applyButton(page, '1 change')).toBeEnabled()
  await check(page, 'Ignore case')
  await expect(applyButton(page, '2 changes')).toBeEnabled()
  await readAs(page, 'Regex')
  await box(page, 'Find').fill('a(.)c')
  await apply(page, '3 changes')
  expect(written(project)).toEqual({ 'a.txt': '. b . xa.c\nnext\n' })

  await button(page, 'New recipe').click()
  await box(page, 'Find').pressSequentially('xa.c\n')
  await expect(box(page, 'Find')).toHaveValue('xa.c')
  await box(page, 'Find').press('Shift+Enter')
  await box(page, 'Find').pressSequentially('next')
  await box(page, 'Replace with').fill('joined')
  await apply(page, '1 change')
  expect(written(project)).toEqual({ 'a.txt': '. b . joined\n' })
})

test('conditions narrow a rule without Perl', async ({ open }) => {
  const lines = ['x keep', '[start]', 'x keep', 'x keep not', 'x', 'x keep', '[end]', 'x keep', '']
  const { page, project } = await open({ 'a.txt': lines.join('\n') })
  await findAndReplace(page, 'x', 'y')
  await disclose(page, 'Options')
  await box(page, 'Only lines that contain').fill('keep')
  await expect(applyButton(page, '5 changes')).toBeEnabled()
  await box(page, 'Only lines that lack').fill('not')
  await expect(applyButton(page, '4 changes')).toBeEnabled()
  await box(page, 'Only from marker').fill('[start]')
  await box(page, 'To marker').fill('[end]')
  await expect(applyButton(page, '2 changes')).toBeEnabled()
  await page.getByRole('combobox', { name: 'In each file, change' }).selectOption('Only the last')
  await expect(button(page, /^Options/)).toContainText('4 conditions, last match')
  await apply(page, '1 change')
  expect(written(project)).toEqual({ 'a.txt': lines.with(5, 'y keep').join('\n') })
})

test('rules run in order, can be moved, switched off and removed, and come back after a restart', async ({ open }) => {
  const { page, restart } = await open({ 'a.txt': 'one one\ntwo\n' })
  await findAndReplace(page, 'two', 'three')
  await fromMenu(page, button(page, 'Add rule'), 'Find and replace')
  await expect(box(rule(page, 2), 'Find')).toBeFocused()
  await typeAcross(page, 'one', 'two')
  await expect(rule(page, 1)).toContainText('1 change')
  await expect(rule(page, 2)).toContainText('2 changes')
  await expect(changes(page).locator('.line-added')).toHaveText(['two two', 'three'])

  await fromMenu(page, button(page, 'Menu of rule 2'), 'Move up')
  await expect(changes(page).locator('.line-added')).toHaveText(['three three', 'three'])
  await rule(page, 1).getByRole('heading').dragTo(rule(page, 2))
  await expect(box(rule(page, 1), 'Find')).toHaveValue('two')
  await page.getByRole('switch', { name: 'Use rule 2' }).uncheck()
  await expect(applyButton(page, '1 change')).toBeEnabled()

  await fromMenu(page, button(page, 'Menu of rule 1'), 'Remove')
  await expect(rule(page, 2)).toBeHidden()
  await fromMenu(page, button(page, 'Recipe menu'), 'Bring back the previous recipe')

  const next = (await restart()).page
  await expect(box(rule(next, 1), 'Replace with')).toHaveValue('three')
  await expect(next.getByRole('switch', { name: 'Use rule 2' })).not.toBeChecked()
  await expect(applyButton(next, '1 change')).toBeEnabled()
})

test(
  'Perl is coloured, underlined where it is wrong, read in plain words and tried on sample text',
  { tag: '@both' },
  async ({ open }) => {
    const { page } = await open({ 'a.txt': 'width: 12px\n' })
    await writePerl(page, 's/width(\\d+/x/')
    await expect(rule(page, 1).getByRole('alert')).toContainText('Unmatched (')
    await expect(page.locator('.cm-lintRange-error').first()).toBeVisible()
    await expectAccessible(page)

    await box(page, 'Program').fill('s/(\\d+)(px)/$2=$1/')
    await expect(page.locator('.cm-lintRange-error')).toHaveCount(0)
    await expect(box(page, 'Program').locator('.recipe-capture-2')).toHaveText(['(px)', '$2'])
    await disclose(page, 'In plain words')
    await expect(page.getByRole('list', { name: 'The pattern in plain words' })).toContainText('digit')

    await disclose(page, 'Try it out')
    await box(page, 'Sample text').fill('é 40px')
    const match = page.getByRole('figure', { name: '1 match' })
    await expect(match.getByTitle('Captured part 1')).toHaveText('40')
    await expect(match.getByTitle('Captured part 2')).toHaveAttribute('data-starts', '2')
    await expect(page.getByRole('figure', { name: 'Result' })).toContainText('é px=40')
    await expectAccessible(page)
  }
)

test('the insert menus turn plain text into a regex that keeps its meaning', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'f(7) f(85) fx9x\n' })
  await findAndReplace(page, 'f()', '$')
  await box(page, 'Find').press('End')
  await box(page, 'Find').press('ArrowLeft')
  await fromMenu(page, button(page, 'Insert something that varies'), 'One digit')
  await expect(box(page, 'Find')).toHaveText('f\\((\\d)\\)')
  await expect(applyButton(page, '1 change')).toBeEnabled()
  await box(page, 'Find').press('End')
  for (const key of ['ArrowLeft', 'ArrowLeft', ...Array(4).fill('Shift+ArrowLeft')]) await page.keyboard.press(key)
  await fromMenu(page, button(page, 'Insert something that varies'), 'A number')
  await expect(box(page, 'Find')).toHaveText('f\\((\\d+)\\)')
  await box(page, 'Replace with').press('End')
  await fromMenu(page, button(page, 'Insert what was found'), 'Captured part 1')
  await expect(box(page, 'Replace with')).toBeFocused()
  await page.keyboard.type('0')
  await apply(page, '2 changes')
  expect(written(project)).toEqual({ 'a.txt': '$70 $850 fx9x\n' })
})

test('a rule has switches for line endings, its mode and squeezing', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'one\r\n\r\n\r\ntwo\r\n' })
  await writePerl(page, 's/\\r$//')
  const endings = page.getByRole('switch', { name: /line endings/ })
  await expect(endings).toBeChecked()
  await expect(applyButton(page, '4 changes')).toBeEnabled()
  await endings.uncheck()
  await expect(changes(page)).toContainText('Nothing would change')

  await page.getByRole('combobox', { name: 'Look at' }).selectOption('One paragraph at a time')
  await page.getByRole('switch', { name: /^Squeeze/ }).check()
  await apply(page, '1 change')
  expect(written(project)).toEqual({ 'a.txt': 'one\r\n\r\ntwo\r\n' })
})

test('carry, the encoding, bytes and the time limit reach the rules', async ({ open }) => {
  const { page } = await open({ 'a.txt': 'é\n', 'b.txt': 'é\n' })
  await writePerl(page, 's/(.+)/"n" . ++$n . " length " . length $1/e')
  await expect(changes(page)).toContainText('n1 length 1')
  await disclose(page, 'Advanced')
  await page.getByRole('switch', { name: /^Carry/ }).check()
  await expect(changes(page)).toContainText('n2 length 1')
  const encoding = page.getByRole('combobox', { name: 'Encoding of the files' })
  await encoding.selectOption('windows-1252')
  await expect(changes(page)).toContainText('n2 length 2')
  await encoding.selectOption('')
  await expect(changes(page)).toContainText('n2 length 1')
  await page.getByRole('switch', { name: /^Rules see bytes/ }).check()
  await expect(changes(page)).toContainText('n2 length 2')

  await page.getByRole('switch', { name: /^Carry/ }).uncheck()
  const limit = page.getByRole('textbox', { name: /^Time limit/ })
  await limit.fill('soon')
  await expect(pane(page)).toContainText('Give a number above 0')
  await limit.fill('0.3')
  await box(page, 'Program').fill('1 while 1')
  await button(page, 'See why').click()
  await expect(changes(page)).toContainText('0.3')
})

test('a variable that nothing sets is offered to fill, and its value stays text', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'path=old\n' })
  await writePerl(page, 's/old/$target/')
  await expect(box(page, 'target')).toBeVisible()
  await expect(button(page, /^Apply/)).toBeDisabled()
  await button(page, /^Variables/).click()
  await button(page, 'Give it a value').click()
  await expect(box(page, 'target')).toBeFocused()
  await page.keyboard.type('../$a/@b')

  await button(page, 'Add variable').click()
  await page.keyboard.type('two words\n')
  await expect(pane(page)).toContainText('cannot name a variable')
  await box(page, 'Name of the variable').fill('suffix')
  await page.keyboard.press('Enter')
  await box(page, 'suffix').fill('!')
  await box(page, 'Program').fill('s/old/$target$ENV{suffix}/')
  await apply(page, '1 change')
  expect(written(project)).toEqual({ 'a.txt': 'path=../$a/@b!\n' })
})

test('the file filters have a live count, in the smallest window', async ({ open }) => {
  const files = ['a.js', 'b.js', 'b.min.js', 'c.md', 'lib/d.js', 'node_modules/e.js']
  const { page } = await open(Object.fromEntries(files.map((name) => [name, 'x\n'])))
  await page.setViewportSize({ width: 900, height: 600 })
  const heading = button(pane(page), /^Files/)
  await expect(heading).toContainText('5 files')
  await heading.click()
  await button(page, '.js').click()
  await expect(box(page, 'Only these files')).toHaveValue('*.js')
  await expect(heading).toContainText('4 files')
  await box(page, 'Leave out').pressSequentially('*.min.js, lib')
  await expect(heading).toContainText('2 files')
  await check(page, /^Include ignored/)
  await expect(heading).toContainText('3 files')
  await box(page, 'Look only in these files and folders').fill('a.js')
  await expect(heading).toContainText('1 file ')
  await findAndReplace(page, 'x', 'y')
  await expect(applyButton(page, '1 change')).toBeEnabled()

  await expectAccessible(page)
  expect(await page.locator('.recipe-scroll').evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0)
})
