import fs from 'node:fs'
import path from 'node:path'
import { box, button, changes } from '../support/recipe-pane'
import { expect, test } from '../support/window'

const guide = fs.readFileSync('docs/first-refactor.md', 'utf8').replace(/\s+/g, ' ')

test('the guide to a first refactor can be followed step by step', async ({ open }) => {
  const { page, project } = await open({}, { welcome: true })

  // The guide sets each control's name in bold. The test must use them all, in the guide's order.
  const names = [...guide.matchAll(/\*\*(.+?)\*\*/g)].map(([, name]) => name)
  const next = (name) => expect(names.shift()).toBe(name)
  const press = (name) => {
    next(name)
    return button(page, new RegExp(`^${name}\\b`)).click()
  }
  const type = (text, name) => {
    next(name)
    expect(guide).toContain(`\`${text}\` into **${name}**`)
    return box(page, name).fill(text)
  }
  const sampleFile = (name) => {
    const copy = fs.readdirSync(project.scratch).find((folder) => folder.startsWith('perlpie-'))
    const file = path.join(project.scratch, copy, 'Sample project', name)
    return () => fs.existsSync(file) && fs.readFileSync(file, 'utf8')
  }
  const applied = () => expect(changes(page)).toContainText('Applied')

  await press('Try the sample project')
  await type('echo ...;', 'Find')
  await press('Use wildcards')
  await expect(box(page, 'Find')).toHaveText('echo anything;')
  await type('custom_echo(...);', 'Replace with')
  await expect(changes(page)).toContainText('custom_echo("<h1>Corner Bakery</h1>");')
  await press('Near misses')
  await expect(changes(page)).toContainText('Always echo the hours')
  await press('Apply 13 changes in 4 files')
  await applied()
  expect(sampleFile('src/menu.php')()).toContain('custom_echo("<li>$name: $price</li>");')
  expect(sampleFile('src/menu.php.bak')()).toContain('echo "<li>$name: $price</li>";')
  expect(sampleFile('public/order.php')()).toMatch(
    /Always echo the hours.*\ncustom_echo\(sprintf\(\n[^]*'16:00'\n\)\);/
  )
  await press('Undo')
  await expect.poll(sampleFile('src/menu.php.bak')).toBe(false)
  await expect(changes(page)).toContainText('echo "<h1>Corner Bakery</h1>";')

  await press('New recipe')
  await press('Rule from an example')
  await type("page_header('Welcome');", 'Before')
  await type("page_header('Welcome', 'en');", 'After')
  await expect(page.getByRole('dialog').getByRole('radio', { checked: true })).toHaveAccessibleName(
    /one item.*2 matches/
  )
  await press('Use this rule')
  await press('Apply 2 changes in 2 files')
  await applied()
  expect(sampleFile('public/order.php')()).toContain("page_header('Your order', 'en');")

  await press('New recipe')
  await type('Corner Bakery', 'Find')
  await type('Harbour Bakery', 'Replace with')
  await expect(changes(page)).toContainText('<h1>Harbour Bakery</h1>')
  await changes(page)
    .getByRole('checkbox', { name: /^Accept line.*README/ })
    .uncheck()
  await press('Apply 1 change in 1 file')
  await applied()
  expect(sampleFile('public/index.php')()).toContain('Harbour Bakery')
  expect(sampleFile('README.md')()).toContain('Corner Bakery')

  await press('New recipe')
  await press('Fill in a template')
  await type('Harbour Bakery', 'SHOP')
  await type('Ada', 'CUSTOMER')
  await expect(page.getByRole('group', { name: 'Hints' })).toContainText('EMAIL')
  await press('Apply 4 changes in 2 files')
  await applied()
  expect(sampleFile('templates/welcome.txt')()).toMatch(/^Hello Ada,\s+Welcome to Harbour Bakery\.[^]*\{\{EMAIL\}\}/)

  await press('History')
  await expect(page.getByText('13 changes in 4 files').first()).toBeVisible()
  expect(names).toEqual([])
})
