import { apply, applyButton, box, button, changes, findAndReplace, fromMenu } from '../support/recipe-pane'
import { readAs, rule, written } from '../support/recipe-pane'
import { controls } from '../support/review'
import { expect, expectAccessible, test } from '../support/window'

const colours = (locator) => locator.evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor))
const pills = (page, name) => box(page, name).locator('.recipe-pill')
const chosen = (page) => page.getByRole('dialog').getByRole('radio', { checked: true })

test('wildcards are made, changed and inserted with the keyboard, in the same colours everywhere', async ({ open }) => {
  const { page, project } = await open({ 'a.py': 'copy(src, 10)\ncopy(f(1, 2),\n     20)\ncopy(a, b)\n' })
  const { keyboard } = page
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key)
  }
  async function choose(label, name) {
    const item = page.getByRole('menuitem', { name: new RegExp(`^${label}`) })
    await expect(page.getByRole('menuitem').first()).toBeFocused()
    for (let presses = 0; presses < 8 && !(await item.evaluate((it) => it === document.activeElement)); presses++)
      await press('ArrowDown')
    await press('Enter')
    await expect(box(page, name)).toBeFocused()
  }

  await box(page, 'Find').fill('copy(src, 10)')
  await press('ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Enter')
  await expect(page.getByRole('menuitem').first()).toHaveText(/^One item/)
  await choose('Anything', 'Find')
  await press('Enter')
  await choose('A number', 'Find')
  await press('Home', ...Array(5).fill('ArrowRight'), ...Array(3).fill('Shift+ArrowRight'), 'Enter')
  await choose('One item', 'Find')
  await expect(pills(page, 'Find')).toHaveText([/^one item/, /^a number/])

  await press('Tab')
  await keyboard.type('paste(')
  await press('Enter')
  await choose('A number', 'Replace with')
  await keyboard.type(', ')
  await press('Enter')
  await choose('One item', 'Replace with')
  await keyboard.type(')')
  await expect(changes(page)).toContainText('paste(10, src)')

  const [item, number] = await colours(pills(page, 'Find'))
  expect(item).not.toBe(number)
  expect(await colours(pills(page, 'Replace with'))).toEqual([number, item])
  const firstLine = (side) => changes(page).locator(`.line-${side}`).first().locator('.value')
  expect(await colours(firstLine('removed'))).toEqual([item, number])
  expect(await colours(firstLine('added'))).toEqual([number, item])
  await expectAccessible(page)
  await apply(page, '2 changes')
  expect(written(project)).toEqual({ 'a.py': 'paste(10, src)\npaste(20,\n     f(1, 2))\ncopy(a, b)\n' })
})

test('a pill is changed by a click, and a rule that cannot be read says why at the spot', async ({ open }) => {
  const { page } = await open({ 'a.js': 'log("a")\nlog(b)\n' })
  await readAs(page, 'Wildcards')
  await findAndReplace(page, 'log(...)', 'say(...)')
  await expect(applyButton(page, '2 changes')).toBeEnabled()
  await pills(page, 'Find').click()
  await page.getByRole('menuitem', { name: /^A string/ }).click()
  await expect(pills(page, 'Replace with')).toHaveText(['a string'])
  await expect(applyButton(page, '1 change')).toBeEnabled()

  await box(page, 'Replace with').fill('')
  await page.keyboard.type('warn(..., 1)')
  await expect(changes(page)).toContainText('warn("a", 1)')

  await findAndReplace(page, 'log(:[a:colour])', 'say')
  await expect(rule(page, 1)).toContainText('“colour” is no kind of wildcard')
  await expect(box(page, 'Find').locator('.cm-lintRange-error')).toHaveText(':[a:colour]')
  await box(page, 'Find').fill('log(...)')
  await expect(rule(page, 1)).not.toContainText('no kind of wildcard')
})

test('a line gives a wildcard rule that keeps a repeated name, and fits any indentation', async ({ open }) => {
  const before = 'void f() {\n    drop(a); a = 0;\n\tdrop(p->q); p->q = 0;\n  drop(c); total = 0;\n}\n'
  const { page, project } = await open({ 'a.c': before })
  await box(page, 'Find').fill('drop(a)')
  await changes(page).locator('mark').hover()
  await button(page, 'Make a rule from this line').click()
  await expect(box(page, 'Before')).toHaveValue('drop(a); a = 0;')
  await box(page, 'After').fill('CLEAR(a);')
  await expect(chosen(page)).toHaveAccessibleName(/one item.*2 matches/)
  await button(page, 'Use this rule').click()
  await expect(pills(page, 'Find')).toHaveText(['one item', 'one item'])
  await apply(page, '2 changes')
  expect(written(project)).toEqual({ 'a.c': 'void f() {\n    CLEAR(a);\n\tCLEAR(p->q);\n  drop(c); total = 0;\n}\n' })
})

test('a rejected hunk narrows the rule, and a further example widens it', async ({ open }) => {
  const { page } = await open({ 'a.js': 'put("a")\nput("b")\nput(c)\nput(d, e)\n' })
  const { hunks, hunk } = controls(page)
  await readAs(page, 'Wildcards')
  await findAndReplace(page, 'put(...)', 'set(...)')
  await expect(applyButton(page, '4 changes')).toBeEnabled()
  await hunk(3, 'a.js').uncheck()
  await button(page, 'Leave out changes like this…').click()
  await expect(chosen(page)).toHaveAccessibleName(/a string.*2 matches/)
  await button(page, 'Use this rule').click()
  await expect(hunks).toHaveCount(2)

  await fromMenu(page, button(page, 'Menu of rule 1'), 'Refine with an example…')
  await button(page, 'Remove example 1').click()
  await box(page, 'Before').fill('put(d, e)')
  await box(page, 'After').fill('set(d, e)')
  await expect(chosen(page)).toHaveAccessibleName(/anything.*4 matches/)
  await button(page, 'Use this rule').click()
  await expect(pills(page, 'Find')).toHaveText(['anything'])
})
