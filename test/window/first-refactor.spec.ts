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
  await type('Corner Bakery', 'Find')
  await type('Harbour Bakery', 'Replace with')
  await expect(changes(page)).toContainText('<h1>Harbour Bakery</h1>')
  await changes(page)
    .getByRole('checkbox', { name: /^Accept line.*README/ })
    .uncheck()
  await press('Apply 1 change in 1 file')
  await applied()
  expect(sampleFile('public/index.php')()).toContain('Harbour Bakery')
  expect(sampleFile('public/index.php.bak')()).toContain('Corner Bakery')
  await press('Undo')
  await expect.poll(sampleFile('public/index.php.bak')).toBe(false)
  await expect(changes(page)).toContainText('<h1>Corner Bakery</h1>')

  await press('New recipe')
  await press('Rule from an example')
  await type('echo "hi";', 'Before')
  await type('custom_echo("hi");', 'After')
  await expect(page.getByRole('radio', { checked: true })).toHaveAccessibleName(/any text in double quotes/)
  await press('Use this rule')
  await press('Near misses')
  await expect(changes(page)).toContainText(`echo '<a href="/">`)
  await press('Apply 11 changes in 4 files')
  await applied()
  expect(sampleFile('src/menu.php')()).toContain('custom_echo("<li>$name: $price</li>");')

  await press('New recipe')
  await press('Fill in a template')
  await type('Harbour Bakery', 'SHOP')
  await type('Ada', 'CUSTOMER')
  await expect(page.getByRole('group', { name: 'Hints' })).toContainText('EMAIL')
  await press('Apply 4 changes in 2 files')
  await applied()
  expect(sampleFile('templates/welcome.txt')()).toMatch(/^Hello Ada,\s+Welcome to Harbour Bakery\.[^]*\{\{EMAIL\}\}/)

  await press('History')
  await expect(page.getByText('11 changes in 4 files').first()).toBeVisible()
  expect(names).toEqual([])
})
