import {
  apply,
  applyButton,
  box,
  button,
  changes,
  chooseFile,
  pane,
  recipeMenu,
  writePerl,
  written
} from '../support/recipe-pane'
import { expect, expectAccessible, test } from '../support/window'

test(
  'an expert saves a recipe, and a teammate sees only its description and its form',
  { tag: '@both' },
  async ({ open }) => {
    const { page, project, command, saved } = await open({ 'app.ini': 'port=80\n' })
    await writePerl(page, 's/port=\\K\\d+/$port/')
    await box(page, 'port').fill('8080')
    await command('save-recipe')
    await box(page, 'Title').fill('Set the port')
    await box(page, 'Description').fill('Moves the app to <another> port.')
    await box(page, 'Label').fill('New port')
    await page.getByRole('combobox', { name: 'Must be' }).selectOption('a whole number')
    await button(page, 'Add an example').click()
    await box(page, 'Before').fill('port=1')
    await box(page, 'After').fill('port=8080')
    await expect(page.getByRole('dialog')).toContainText('The example works.')
    await expectAccessible(page)
    const { name, text } = await saved(() => button(page, 'Save…').click())
    expect(name).toBe('set-the-port.perlpie')

    project.write({ [`tools/${name}`]: text })
    await button(page, 'New recipe').click()
    await button(changes(page), 'Set the port').click()
    await expect(pane(page)).toContainText('Moves the app to <another> port.')
    await expect(pane(page)).toContainText('The example works.')
    await expect(pane(page).getByRole('textbox')).toHaveCount(1)
    await expect(box(page, 'New port')).toHaveValue('8080')
    await box(page, 'New port').fill('eighty')
    await expect(box(page, 'New port')).toHaveAttribute('aria-invalid', 'true')
    await expect(changes(page)).toContainText('port=eighty')
    await expect(button(page, /^Apply/)).toBeDisabled()
    await expectAccessible(page)
    await box(page, 'New port').fill('443')
    await apply(page, '1 change')
    expect(written(project)['app.ini']).toBe('port=443\n')

    await button(page, 'Edit the rules').click()
    await expect(box(page, 'Program')).toHaveText('s/port=\\K\\d+/$port/')
  }
)

test('an opened recipe reads the environment only once it may, and never saves what it read', async ({ open }) => {
  const { page, restart } = await open({ 'a.txt': 'TOKEN\n' }, { env: { DEPLOY_KEY: 's3cret' } })
  const content = 'version: 1\ndescription: Fills the key.\nrules:\n  - perl: s/TOKEN/$ENV{DEPLOY_KEY}/\n'
  await chooseFile(page, () => recipeMenu(page, 'Open a recipe…'), { name: 'key.perlpie', content })
  await expect(page.getByText('Give $ENV{DEPLOY_KEY} a value first.')).toBeVisible()
  await button(page, 'Don’t allow').click()
  await expect(button(page, 'Allow')).toBeHidden()
  await expect(changes(page)).not.toContainText('s3cret')

  const next = await restart()
  await expect(next.page.getByText('Give $ENV{DEPLOY_KEY} a value first.')).toBeVisible()
  await button(next.page, 'Allow').click()
  await expect(changes(next.page)).toContainText('s3cret')
  await next.command('save-recipe')
  const { text } = await next.saved(() => button(next.page, 'Save…').click())
  expect(text).toContain('DEPLOY_KEY')
  expect(text).not.toContain('s3cret')
})

test('a broken recipe names its line, and one whose example fails says so', async ({ open }) => {
  const { page, command } = await open({
    'a.txt': 'a\n',
    'broken.perlpie': 'version: 1\nrules:\n  - perl: s/a/b/\n    mode: sideways\n'
  })
  await box(page, 'Find').waitFor()
  await button(changes(page), 'broken.perlpie').click()
  await expect(page.getByRole('alert')).toContainText(/broken\.perlpie.*line 4/i)

  const content = 'version: 1\nrules:\n  - perl: s/a/b/\nexamples:\n  - before: a\n    after: c\n'
  await chooseFile(page, () => command('open-recipe'), { name: 'wrong.perlpie', content })
  await expect(pane(page)).toContainText('but the rules give "b"')
})

test('the gallery can be searched, and its recipes run', async ({ open }) => {
  const { page } = await open({ 'a.txt': 'one  \ntwo\n', 'package.json': '{\n  "version": "1.2.3"\n}\n' })
  await button(page, 'Gallery').click()
  const tiles = page.getByRole('dialog').getByRole('listitem')
  await expect(tiles.nth(17)).toBeAttached()
  await expectAccessible(page)
  await box(page, 'Search the recipes').fill('trailing spaces')
  await expect(tiles).toHaveCount(1)
  await tiles.click()
  await expect(applyButton(page, '1 change')).toBeEnabled()

  await button(page, 'Gallery').click()
  await button(page, 'Bump the version').click()
  await pane(page).getByRole('combobox').selectOption('major')
  await expect(changes(page)).toContainText('"2.0.0"')
})

test('the sample project offers its three ready-made examples', async ({ open }) => {
  const { page } = await open({}, { welcome: true })
  await button(page, 'Try the sample project').click()
  await button(page, 'Pass every echo to custom_echo').click()
  await expect(changes(page)).toContainText('custom_echo("<h1>Corner Bakery</h1>");')

  await button(page, 'Put this recipe away').click()
  await button(page, 'Fill in placeholders').click()
  await box(page, 'SHOP').fill('Corner Bakery')
  await expect(changes(page)).toContainText('Welcome to Corner Bakery.')

  await button(page, 'New recipe').click()
  await button(page, 'Move ports to another range').click()
  await expect(applyButton(page, '5 changes in 2 files')).toBeEnabled()
})
