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
  recipeMenu,
  rule,
  written
} from '../support/recipe-pane'
import { expect, expectAccessible, test } from '../support/window'

async function press(page, ...keys) {
  for (const key of keys.flat()) await page.keyboard.press(key)
}

const times = (amount, key) => Array(amount).fill(key)

/** Chooses from the open menu as a keyboard does, and waits for the box to have the focus again. */
async function choose(page, name, target) {
  await expect(page.getByRole('menuitem').first()).toBeFocused()
  const item = page.getByRole('menuitem', { name, exact: true })
  const index = await item.evaluate((own) => [...document.querySelectorAll('[role=menuitem]')].indexOf(own))
  await press(page, times(index, 'ArrowDown'), 'Enter')
  await expect(target).toBeFocused()
}

test('wildcards are made, changed and carried across from the keyboard alone', async ({ open }) => {
  const { page, project } = await open({ 'a.js': 'put(1, "a");\nput(f(2, 3), b);\nput(4, c);\n// put(5, d);\n' })
  const [find, replace] = [box(page, 'Find'), box(page, 'Replace with')]
  await findAndReplace(page, 'put(1, "a");', 'set("a", );')

  await find.press('End')
  await press(page, times(2, 'ArrowLeft'), times(3, 'Shift+ArrowLeft'), 'Enter')
  await choose(page, 'Anything', find)
  await expect(replace).toHaveText('set(anything, );')
  await press(page, 'Home', times(4, 'ArrowRight'), 'Shift+ArrowRight', 'Enter')
  await choose(page, 'A number', find)

  await press(page, 'Tab', 'End', times(2, 'ArrowLeft'), times(2, 'Tab'), 'Enter')
  await choose(page, 'A number (1)', replace)
  await expect(replace).toHaveText('set(anything2, a number1);')
  await expect(rule(page, 1).locator('.recipe-capture-1')).toHaveText(['a number1', 'a number1'])
  await expect(applyButton(page, '2 changes')).toBeEnabled()

  await press(page, 'Shift+Tab', 'Home', times(4, 'ArrowRight'), 'Enter')
  await choose(page, 'One item', find)
  await expect(applyButton(page, '3 changes')).toBeEnabled()
  await expectAccessible(page)

  await replace.press('End')
  await page.keyboard.type(':[other]')
  await expect(rule(page, 1).getByRole('alert')).toContainText('no wildcard called “other”')
  await expect(replace.locator('.recipe-pill-unknown')).toBeVisible()
  await press(page, 'Backspace')
  await apply(page, '3 changes')
  expect(written(project)).toEqual({ 'a.js': 'set("a", 1);\nset(b, f(2, 3));\nset(c, 4);\n// put(5, d);\n' })
})

test('a search is not saved as a deletion, and a rule keeps its places', async ({ open }) => {
  const { page, project, saved } = await open({ 'a.js': 'old(1) // old(2)\n' })
  await readAs(page, 'Wildcards')
  await box(page, 'Find').fill('old(...)')
  await expect(rule(page, 1)).toContainText('1 match')
  await recipeMenu(page, 'Copy as command')
  await expect(page.getByText(/only searches\. Before you copy it/)).toBeVisible()
  await recipeMenu(page, 'Save as a recipe…')
  await expect(page.getByText(/only searches\. Before you save it/)).toBeVisible()

  await button(page, 'Delete the matches').click()
  await disclose(page, 'Options')
  await page.getByRole('combobox', { name: 'Where in a file' }).selectOption('In the places that I choose')
  await pane(page).getByRole('checkbox', { name: 'Comments' }).check()
  await pane(page).getByRole('checkbox', { name: 'Code' }).uncheck()
  await recipeMenu(page, 'Save as a recipe…')
  await box(page, 'Title').fill('Tidy')
  const { name, text } = await saved(() => button(page, 'Save…').click())

  project.write({ [name]: text })
  await button(page, 'New recipe').click()
  await button(changes(page), 'Tidy').click()
  await expect(button(page, /^Options/)).toContainText('in comments')
  await apply(page, '1 change')
  expect(written(project)['a.js']).toBe('old(1) // \n')
})

test('a rule from an example stays editable, and a rejected change or a further example refines it', async ({
  open
}) => {
  const { page, project } = await open({ 'a.py': 'log("a")\nlog("b")\nlog(7)\nlog("c", d)\n' })
  await button(page, 'Rule from an example').click()
  await box(page, 'Before').fill('log("a")')
  await box(page, 'After').fill('note("a")')
  const chosen = page.getByRole('dialog').getByRole('radio', { checked: true })
  await expect(chosen).toHaveAccessibleName(/one item.*3 matches/)
  await button(page, 'Use this rule').click()
  await expect(box(page, 'Find')).toHaveText('log(one item)')

  await changes(page)
    .getByRole('checkbox', { name: /^Accept line 3/ })
    .uncheck()
  await button(changes(page), /^Leave out changes like this/).click()
  await expect(chosen).toHaveAccessibleName(/a string.*2 matches/)
  await expectAccessible(page)
  await button(page, 'Use this rule').click()
  await expect(box(page, 'Find')).toHaveText('log(a string)')

  await fromMenu(page, button(page, 'Menu of rule 1'), 'Refine with an example…')
  await box(page, 'Before, example 3').fill('log("c", d)')
  await box(page, 'After, example 3').fill('note("c", d)')
  await button(page, 'Remove example 2').click()
  await expect(chosen).toHaveAccessibleName(/anything.*4 matches/)
  await button(page, 'Use this rule').click()

  await fromMenu(page, box(page, 'Find').getByText('anything'), 'A number')
  await apply(page, '1 change')
  expect(written(project)).toEqual({ 'a.py': 'log("a")\nlog("b")\nnote(7)\nlog("c", d)\n' })
})
