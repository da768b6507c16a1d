import {
  apply,
  applyButton,
  box,
  button,
  changes,
  chooseFile,
  findAndReplace,
  fromMenu,
  pane,
  paste,
  recipeMenu,
  rule,
  typeAcross,
  writePerl,
  written
} from '../support/recipe-pane'
import { expect, expectAccessible, test } from '../support/window'

test('a command pasted into Find becomes rules, variables and filters, and copies back', async ({ open }) => {
  const { page, project } = await open({ 'a.conf': 'root=/old\n', 'b.txt': 'root=/old\n' })
  const line = `find . -name '*.conf' | xargs perl -pi -e "s|/old|$DIR|"`
  await paste(page, box(page, 'Find'), line)
  await expect(pane(page)).toContainText('The command was read, not run.')
  await button(page, 'Go back').click()
  await expect(box(page, 'Find')).toHaveValue(line)
  await button(page, 'Turn it into rules…').click()
  await button(page, 'Use this command').click()

  await box(page, 'DIR').fill('../a|b')
  await recipeMenu(page, 'Copy as command')
  await expect(page.getByText(/^Copied/)).toBeVisible()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^(?=.*perl)(?=.*\.\.\/a\|b)(?=.*\*\.conf)/s
  )
  await apply(page, '1 change')
  expect(written(project)).toEqual({ 'a.conf': 'root=../a|b\n', 'b.txt': 'root=/old\n' })
})

test('the command dialog names what it refuses, and a notice has its fix', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'id\n', 'b.txt': 'id\n' })
  await button(page, 'Paste a command').click()
  const dialog = page.getByRole('dialog')
  await box(dialog, 'Command').fill(`perl -pe 's/a/b/' a.txt > out.txt`)
  await expect(dialog.getByRole('alert')).toContainText('>')
  await expect(button(dialog, 'Use this command')).toBeDisabled()
  await box(dialog, 'Command').fill(`perl -pi -e 's/id/++$n/e' *.txt`)
  await expect(dialog).toContainText('*.txt')
  await expectAccessible(page)
  await button(dialog, 'Use this command').click()
  await button(pane(page), 'Carry state from file to file').click()

  await recipeMenu(page, 'Paste a command…')
  await box(dialog, 'Command').fill(`sed -i 's/^[0-9]/#&/' a.txt`)
  await button(dialog, 'Add only its rules').click()
  await expect(rule(page, 2)).toBeVisible()
  await apply(page, '2 changes')
  expect(written(project)).toEqual({ 'a.txt': '#1\n', 'b.txt': '#2\n' })
})

test('a hint’s fix takes one click', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'to: nobody\n' })
  await writePerl(page, 's/nobody/me@example.com/')
  const hints = page.getByRole('group', { name: 'Hints' })
  await expect(hints).toContainText('@example')
  await expect(hints.getByRole('button')).toBeEnabled()
  await expectAccessible(page)
  await hints.getByRole('button').click()
  await expect(hints).toBeHidden()
  await apply(page, '1 change')
  expect(written(project)).toEqual({ 'a.txt': 'to: me@example.com\n' })
})

test('a template’s placeholders are a form, filled by hand, from .env and from a file', async ({ open }) => {
  const values = '\ufeffHOST="a&b"\r\n# @HOST@ is the server\r\n'
  const { page, project } = await open({ 'a.xml': '@HOST@ @USER@ @USER@ @KEY@ @LEFT@\n', 'values.env': values })
  await button(page, 'Fill in a template').click()
  await expect(rule(page, 1)).toContainText('No placeholder of this shape')
  await page.getByRole('combobox', { name: 'Placeholders look like' }).selectOption('@NAME@')
  await box(page, 'USER').pressSequentially('<@HOST@>')
  await chooseFile(page, () => button(page, 'Read .env or JSON…').click(), project.at('values.env'))
  await expect(box(page, 'HOST')).toHaveValue('a&b')
  await expect(button(pane(page), /^Files/)).toContainText('values.env')
  const useFile = () => fromMenu(page, button(page, 'Other values for KEY'), 'Use a file’s text…')
  await chooseFile(page, useFile, { name: 'key.pem', content: 'one\ntwo' })
  await page.getByRole('combobox', { name: 'Write the values' }).selectOption('xml')
  await expect(page.getByRole('group', { name: 'Hints' })).toContainText('LEFT')
  await expect(applyButton(page, '4 changes')).toBeEnabled()
  await expectAccessible(page)
  await apply(page, '4 changes')
  expect(written(project)).toEqual({
    'a.xml': 'a&amp;b &lt;@HOST@&gt; &lt;@HOST@&gt; one\ntwo @LEFT@\n',
    'values.env': values
  })
})

test('two examples give the rule for the rest', async ({ open }) => {
  const { page, project } = await open({ 'a.ini': 'a=40380\nb=40381\nc=40399\nd=5432\n' })
  await button(page, 'Rule from an example').click()
  await box(page, 'Before').fill('40380')
  await box(page, 'After').fill('41580')
  await button(page, 'Add an example').click()
  await expect(box(page, 'Before, example 2')).toBeFocused()
  await typeAcross(page, '40381', '41581')
  await expect(page.getByRole('dialog').getByRole('radio', { checked: true })).toHaveAccessibleName(
    /2 digits.*3 matches/
  )
  await expect(button(page, 'Use this rule')).toBeEnabled()
  await expectAccessible(page)
  await button(page, 'Use this rule').click()
  await apply(page, '3 changes')
  expect(written(project)).toEqual({ 'a.ini': 'a=41580\nb=41581\nc=41599\nd=5432\n' })
})

test('rename lists each spelling with its count, its switch and its choices', async ({ open }) => {
  const { page, project } = await open({ 'cat.js': 'cat getCat CAT cat category\n' })
  await button(page, 'Rename everywhere').click()
  await box(page, 'Old name').fill('cat')
  await box(page, 'New name').fill('guide dog')
  await expect(pane(page)).toContainText('has a space, which breaks a name in code')
  await box(page, 'New name').fill('guideDog')
  const spellings = page.getByRole('list', { name: 'Spellings' }).getByRole('listitem')
  await expect(spellings).toHaveText([/^cat.*2$/, /^Cat.*1$/, /^CAT.*1$/])
  await page.getByRole('switch', { name: 'Rename CAT', exact: true }).uncheck()
  await page.getByRole('combobox', { name: 'On its own, cat becomes', exact: true }).selectOption('guide_dog')
  await page.getByRole('checkbox', { name: 'Rename files and folders too' }).check()
  await expect(applyButton(page, '3 changes in 1 file and 1 rename')).toBeEnabled()
  await expectAccessible(page)
  await apply(page, '3 changes')
  expect(written(project)).toEqual({ 'guide_dog.js': 'guide_dog getGuideDog CAT guide_dog category\n' })
})

test('a rule can change names alone', async ({ open }) => {
  const { page, project } = await open({ 'old.txt': 'old\n' })
  await findAndReplace(page, 'old', 'new')
  await button(pane(page), /^Files/).click()
  await page.getByRole('radio', { name: 'Names' }).click()
  await apply(page, '1 rename')
  expect(project.tree()).toEqual({ 'new.txt': 'old\n' })
})

test('a table is typed, pasted and read from a file, and draws only the rows in view', async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'left right é key9999;\n' })
  await button(page, 'Table of pairs').click()
  await expect(box(page, 'Old text, row 1')).toBeFocused()
  await typeAcross(page, 'left', 'right')
  await paste(page, box(page, 'Old text, row 2'), 'right\tleft\r\nright\tup\r\n')
  await expect(rule(page, 1).getByRole('alert')).toContainText('Rows 2 and 3 conflict')
  await button(page, 'Remove row 3').click()
  await expect(applyButton(page, '2 changes')).toBeEnabled()
  await expectAccessible(page)

  const rows = Array.from({ length: 10_000 }, (_, index) => `key${index};value${index}`)
  const content = Buffer.from(`\ufeffold;new\r\né;e\r\n${rows.join('\r\n')}\r\n`, 'utf16le')
  await chooseFile(page, () => button(page, 'From a file…').click(), { name: 'pairs.csv', content })
  await expect(rule(page, 1)).toContainText('10,003 pairs')
  await page.locator('.recipe-table-rows').evaluate((list) => list.scrollTo(0, list.scrollHeight))
  await box(page, 'New text, row 10003').fill('last')
  expect(await rule(page, 1).getByRole('textbox').count()).toBeLessThan(60)
  await expect(changes(page)).toContainText('last')
  await apply(page, '4 changes')
  expect(written(project)).toEqual({ 'a.txt': 'right left e last;\n' })
})
