import fs from 'node:fs'
import path from 'node:path'
import { readAs } from '../support/recipe-pane'
import { controls, findRule, perlRule, startingWith } from '../support/review'
import { expect, expectAccessible, test } from '../support/window'

const catToDog = () => startingWith(findRule('cat', 'dog'))
const lines = (count, line) => Array.from({ length: count }, (_, nth) => `${line(nth + 1)}\n`).join('')

test('goes from empty through no match and an error to hunks, accessibly', async ({ open }) => {
  const { page } = await open({ 'a.js': 'const cat = "cat" // 1 cat\n', 'logo.png': Buffer.of(0, 1, 2) })
  const { changes, find, replace, hunk, button } = controls(page)
  await expect(changes.getByRole('heading', { name: 'What would you like to change?' })).toBeVisible()
  await expectAccessible(page)
  await find.fill('(cat')
  await expect(changes.getByRole('heading', { name: 'No matches' })).toBeVisible()
  await readAs(page, 'Regex')
  await expect(changes).toContainText('Unmatched (')
  await replace.fill('dog')
  await find.fill('cat')
  await expect(changes.locator('ins')).toHaveText(['dog', 'dog', 'dog'])
  await expect(changes.locator('.syntax-keyword').first()).toHaveText('const')
  await hunk(1, 'a.js').last().uncheck()
  await button(/^Skipped 1/).click()
  await expect(page.getByRole('group', { name: 'Skipped files' })).toContainText(/logo\.png.*binary/)
  await expectAccessible(page)
})

test('reviews and applies with the keyboard alone', { tag: '@both' }, async ({ open }) => {
  const { page, project } = await open({ 'a.txt': 'cat\ncat\ncat\n', 'b.txt': 'cat\ncat\n', 'c.txt': 'cat\n' })
  const { find, replace, hunk, apply, undo } = controls(page)
  const tabTo = async (control) => {
    for (let presses = 0; presses < 30 && !(await control.evaluate((it) => it === document.activeElement)); presses++)
      await page.keyboard.press('Tab')
  }
  await tabTo(find)
  await page.keyboard.type('cat')
  await tabTo(replace)
  await page.keyboard.type('dog')
  await expect(page.locator('ins').first()).toHaveText('dog')
  await expect(apply).toBeEnabled()
  await page.keyboard.press('Escape')
  await expect(hunk(1, 'a.txt')).toBeFocused()

  // Reject the first, accept the second, reject the third and take that back.
  await page.keyboard.type('raru')
  await expect(apply).toHaveText(/^Apply 5 changes/)
  await page.keyboard.type('e')
  await expect(page.getByRole('textbox', { name: 'New text for line 3' })).toBeFocused()
  await page.keyboard.type('wolf\n')
  await expect(hunk(3, 'a.txt')).toBeFocused()
  await page.keyboard.type('nrj')
  await expect(hunk(1, 'c.txt')).toBeFocused()

  await page.keyboard.type('?')
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Reject, and go on')
  await page.keyboard.press('Escape')
  await expect(page.getByRole('dialog')).toBeHidden()
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect(undo).toBeVisible()
  expect(project.tree()).toMatchObject({ 'a.txt': 'cat\ndog\nwolf\n', 'b.txt': 'cat\ncat\n', 'c.txt': 'dog\n' })
})

test('decides by folder, by file and by filter, and keeps the decisions through a tweak', async ({ open }) => {
  const files = { 'src/a/x.txt': 'cat red\ncat blue\n', 'src/a/y.txt': 'cat red\n', 'top.txt': 'cat blue\nbird\n' }
  const { page } = await open(files, startingWith([findRule('cat', 'dog'), findRule('bird', 'owl')]))
  const { hunk, hunks, apply, box, button, replace } = controls(page)
  await box('Accept all in src/a/y.txt').uncheck()
  await expect(box('Accept src/a')).toBeChecked({ indeterminate: true })
  await expect(box('Accept all')).toBeChecked({ indeterminate: true })
  await box('Accept src/a').click()
  await expect(apply).toHaveText(/^Apply 5 changes in 3 files/)
  await page.getByRole('treeitem', { name: /^src\/a/ }).click()
  await expect(page.getByRole('treeitem')).toHaveCount(2)

  await page.getByRole('textbox', { name: 'Filter by text' }).fill('BLUE')
  await expect(hunks).toHaveCount(2)
  await button('Reject shown').click()
  await expect(page.getByText('This includes 3 that the filter hides.')).toBeVisible()
  await button('Clear filter').click()

  const shownWith = async (choose) => {
    await button('More filters').click()
    await choose()
    await page.keyboard.press('Escape')
  }
  await shownWith(() => page.getByRole('combobox', { name: 'Made by' }).selectOption('Rule 2'))
  await expect(page.locator('ins')).toHaveText(['owl'])
  await button('Clear filter').click()
  await shownWith(() => page.getByRole('combobox', { name: 'Decision' }).selectOption('Rejected'))
  await expect(hunks).toHaveCount(2)
  await shownWith(() => page.getByRole('textbox', { name: 'Path contains' }).fill('src/*.txt'))
  await expect(hunks).toHaveCount(1)
  await button('Clear filter').click()

  await replace.first().fill('wolf')
  await expect(page.locator('ins').first()).toHaveText('wolf')
  await expect(apply).toHaveText(/^Apply 3 changes/)
  await expect(hunk(2, 'src/a/x.txt')).not.toBeChecked()
})

test('puts the odd hunks first when grouping by kind, and lists the near misses', async ({ open }) => {
  const files = {
    'many.php': lines(200, (nth) => `echo "line ${nth}";`),
    'odd.php': `echo  "wide";\necho 'single';\n`
  }
  const { page } = await open(files, startingWith(perlRule('s/echo +"(.*)";/say("$1");/')))
  const { changes, hunks, apply, button } = controls(page)
  await page.getByRole('radio', { name: 'By kind' }).click()
  await expect(changes.locator('.heading-count')).toHaveText(['1 change in 1 file', '200 changes in 1 file'])
  await expect(hunks).toHaveCount(4)
  await changes.getByRole('checkbox', { name: 'Accept this kind: echo …; to say(…);' }).last().uncheck()
  await expect(apply).toHaveText(/^Apply 1 change in 1 file/)

  await button(/^Near misses 1/).click()
  await expect(page.getByRole('group', { name: 'Near misses' })).toContainText(`odd.php:2echo 'single';`)
  await expectAccessible(page)
  await button('Show 197 more like these').click()
  await expect(hunks.nth(5)).not.toBeChecked()
  await page
    .getByRole('group', { name: 'Near misses' })
    .getByRole('button', { name: 'Make a rule from this line' })
    .click()
  await expect(page.getByRole('dialog').getByRole('textbox').first()).toHaveValue(`echo 'single';`)
})

test('widens the context up to the whole file, side by side too', async ({ open }) => {
  const { page } = await open({ 'a.txt': lines(100, (nth) => (nth === 50 ? 'cat' : `line ${nth}.`)) }, catToDog())
  const { changes, button } = controls(page)
  const context = changes.locator('.line-same')
  await expect(context).toHaveText(['line 48.', 'line 49.', 'line 51.', 'line 52.'])
  await button('Show more of 47 unchanged lines').click()
  await expect(context.first()).toHaveText('line 28.')
  await button('Show the whole file').click()
  await expect(context).toHaveCount(99)

  await page.getByRole('radio', { name: 'Side by side' }).click()
  await expect(context).toHaveCount(198)
  const [old, fresh] = await Promise.all(['del', 'ins'].map((mark) => changes.locator(mark).boundingBox()))
  expect(fresh.y).toBe(old.y)
  expect(fresh.x).toBeGreaterThan(old.x + 200)
})

test('shows blanks, line endings, markup and long lines for what they are', async ({ open }) => {
  const files = { 'a.txt': '<img src=x> \t\r\n', 'min.js': `${'a'.repeat(50_000)}cat${'b'.repeat(50_000)}` }
  const { page } = await open(files, startingWith(perlRule('s/cat|[ \\t]+\\r$//')))
  const { changes } = controls(page)
  const removed = changes.locator('.line-removed')
  await expect(removed).toHaveText([/^<img src=x>\s+CR$/, /^…a{120}catb{120}…$/])
  await expect(removed.locator('.seen-space, .seen-tab')).toHaveCount(2)
  await expect(changes.locator('img')).toHaveCount(0)
})

test('names a guessed encoding, and reads the file in the one chosen instead', async ({ open }) => {
  const text = Buffer.from('Le café est très sucré, déjà prêt à côté du cat.\n', 'latin1')
  const { page } = await open({ 'a.txt': text }, catToDog())
  const { changes, button } = controls(page)
  await expect(changes).toContainText('café')
  await button(/^Encoding: .*a guess/).click()
  await page.getByRole('menuitem', { name: 'Cyrillic (Windows-1251)' }).click()
  await expect(button('Encoding: Windows-1251')).toBeVisible()
  await expect(changes).toContainText('cafй')
  await button('Detect again').click()
  await expect(changes).toContainText('café')
})

test('reaches any of 100,000 hunks with few elements in the page', async ({ open }) => {
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, nth) => [`f${100 + nth}.txt`, 'cat\n'.repeat(1000)]))
  const { page } = await open(files, catToDog())
  const { hunk, apply } = controls(page)
  await expect(apply).toHaveText(/^Apply 100,000 changes in 100 files/)
  const list = page.getByRole('group', { name: 'Hunks' })
  await page.getByRole('treeitem', { name: /^f105\.txt/ }).click()
  await expect(list.getByText('f105.txt')).toBeInViewport()
  await expect(page.locator('.sticky-path')).toBeHidden()
  // As a drag of the scrollbar does: a jump in every frame.
  await list.evaluate(async (it) => {
    for (let step = 1; step <= 30; step++) {
      await new Promise(requestAnimationFrame)
      it.scrollTo(0, (it.scrollHeight * step) / 30)
    }
  })
  await expect(hunk(1000, 'f199.txt')).toBeInViewport()
  await hunk(1000, 'f199.txt').uncheck()
  await expect(apply).toHaveText(/^Apply 99,999 changes/)

  // The wheel moves the rows by its own distance, although the scrollbar is scaled down.
  const top = async () => (await hunk(990, 'f199.txt').boundingBox()).y
  const before = await top()
  await page.mouse.wheel(0, -200)
  await expect.poll(top).toBeCloseTo(before + 200, -1)

  await page.getByRole('treeitem', { name: /^f110/ }).click()
  await expect(hunk(1, 'f110.txt')).toBeInViewport()
  expect(await page.locator('*').count()).toBeLessThan(5000)
})

test('opens a hunk’s file in the editor', async ({ open }) => {
  test.skip(process.platform === 'win32', 'The stand-in for an editor is a shell script.')
  const env = {}
  const prepare = (project) => {
    env.PERLPIE_EDITOR = path.join(project.scratch, 'editor')
    fs.writeFileSync(env.PERLPIE_EDITOR, '#!/bin/sh\ncp "$1" "$1.opened"\n', { mode: 0o755 })
    catToDog().prepare(project)
  }
  const { page, project } = await open({ 'a.txt': 'cat\n' }, { env, prepare })
  await page.locator('.change').hover()
  await controls(page).button('Open in editor').click()
  await expect.poll(project.tree).toEqual({ 'a.txt': 'cat\n', 'a.txt.opened': 'cat\n' })
})

test('fits 900×600, and keeps a pane’s width for the next start', async ({ open }) => {
  const { page, restart } = await open({ 'a.txt': 'cat\n' }, catToDog())
  const { apply, hunks } = controls(page)
  const width = async (window) => (await window.getByRole('region', { name: 'Recipe' }).boundingBox()).width
  const edge = await page.getByRole('separator', { name: 'Width of the recipe pane' }).boundingBox()
  await page.mouse.move(edge.x + 3, 300)
  await page.mouse.down()
  await page.mouse.move(450, 300)
  await page.mouse.up()
  await page.keyboard.press('ArrowRight')
  expect(await width(page)).toBe(466)

  await page.setViewportSize({ width: 900, height: 600 })
  for (const control of [apply, hunks, page.getByRole('radio', { name: 'Side by side' })])
    await expect(control).toBeInViewport({ ratio: 1 })
  // Side by side, the tree of files makes room.
  await page.getByRole('radio', { name: 'Side by side' }).click()
  await expect(page.getByRole('tree')).toBeHidden()
  expect((await page.locator('.line-added').boundingBox()).width).toBeGreaterThan(250)
  expect(await width((await restart()).page)).toBe(466)
})
