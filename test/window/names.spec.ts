import { box, button, changes, findAndReplace, pane, typeAcross, written, apply } from '../support/recipe-pane'
import { expect, expectAccessible, test } from '../support/window'

const nameBox = (page, name) => page.getByRole('checkbox', { name: `Rename the name ${name}`, exact: true })
const list = (page, label) => changes(page).getByRole('radio', { name: label })

const shop = {
  'src/menu.php': `<?php
// Lists each category. See https://example.org/docs/category/intro
function get_categories($category_id) {
  $terms = query('category_base', CATEGORY_LIMIT);
  do_action('pre_category', $terms);
  return new CategoryList($terms);
}
`,
  'src/app.js': 'export const byCategory = (categories) => categories.map(subcategory)\n',
  'web/app.min.js': 'var byCategory=function(categories){return categories};//# https://example.org/category.map\n',
  'web/style.css': '.category-list { margin: 0 }\n'
}

test('a rename with plurals, without bundles, URLs and three names, takes under 15 clicks', async ({ open }) => {
  const { page, project } = await open(shop)
  await page.evaluate(() => {
    window.clicks = 0
    document.addEventListener('pointerdown', () => window.clicks++, true)
  })

  await button(page, 'Rename everywhere').click()
  await expect(box(page, 'Old name')).toBeFocused()
  await typeAcross(page, 'category', 'topic')
  await expect(box(page, 'New plural')).toHaveValue('topics')
  await expect(nameBox(page, 'get_categories')).toBeChecked()
  await page.getByRole('checkbox', { name: 'Accept the changes in minified files' }).click()
  await page.getByRole('checkbox', { name: 'Accept the changes inside URLs' }).click()
  for (const name of ['category_base', 'pre_category', 'category-list']) await nameBox(page, name).uncheck()
  await expect(button(page, /^Apply 8 changes in 2 files/)).toBeEnabled()
  await expect(page.getByText('No broken syntax found in 3 files.')).toBeVisible()
  await expect(nameBox(page, 'pre_category')).not.toBeChecked()
  await expect(changes(page).getByRole('checkbox', { name: /^Accept line/ })).toHaveCount(0)
  await expectAccessible(page)
  await apply(page, '8 changes in 2 files')

  expect(await page.evaluate(() => window.clicks)).toBeLessThan(15)
  expect(written(project)).toEqual({
    ...shop,
    'src/menu.php': `<?php
// Lists each topic. See https://example.org/docs/category/intro
function get_topics($topic_id) {
  $terms = query('category_base', TOPIC_LIMIT);
  do_action('pre_category', $terms);
  return new TopicList($terms);
}
`,
    'src/app.js': 'export const byTopic = (topics) => topics.map(subcategory)\n'
  })
})

test('from Find to a rename: its warnings, a new name of its own, and similar words', async ({ open }) => {
  const { page, project } = await open({
    'app.js': "import './mysql.js'\nconst mysqlPool = new MySQLClient(MYSQL_URL, libmysql)\nlet pgPool, mysqlUser\n",
    'mysql.js': ''
  })
  await findAndReplace(page, 'mysql', 'pg')
  await expect(pane(page).getByText('Your files also have MYSQL.')).toBeVisible()
  await button(page, 'Rename every spelling').click()

  await expect(
    changes(page).getByText('The file mysql.js keeps its name, but 1 change refers to it as pg.js.')
  ).toBeVisible()
  await button(page, 'Rename files too').click()
  await button(page, 'Lines with mysql').click()
  const place = await nameBox(page, 'mysql').boundingBox()
  await page.getByRole('checkbox', { name: 'Accept line 1 of app.js' }).uncheck()
  await expect(
    changes(page).getByText(/^The file mysql.js is renamed to pg.js, but 1 change that refers to it is rejected/)
  ).toBeVisible()
  await expect(nameBox(page, 'mysql')).toBeChecked({ indeterminate: true })
  expect(await nameBox(page, 'mysql').boundingBox()).toEqual(place)
  await button(page, 'Accept it').click()
  await expect(page.getByRole('checkbox', { name: 'Accept line 1 of app.js' })).toBeChecked()

  await button(page, 'Show where').click()
  await expect(changes(page).getByText('Files that change already use pgPool, once.')).toBeVisible()
  await expect(button(page, 'Open line 3 of app.js in your editor')).toBeVisible()
  await expectAccessible(page)
  await button(page, /^New name for mysqlPool/).click()
  await box(page, 'New name for mysqlPool').fill('mainPool')
  await page.keyboard.press('Enter')
  await expect(changes(page).getByText('Every new name is free')).toBeVisible()

  await page.getByRole('switch', { name: 'Rename MySQL', exact: true }).check()
  await box(page, 'MySQL becomes').fill('Postgres')
  await list(page, 'Similar words (1)').click()
  await nameBox(page, 'libmysql').check()
  await list(page, /^Names/).click()
  await box(page, 'Filter by text').fill('user')
  await expect(list(page, 'Names (1)')).toBeVisible()
  await page.getByRole('checkbox', { name: 'Rename all the names in this list' }).click()
  await expect(nameBox(page, 'mysqlUser')).not.toBeChecked()

  await apply(page, '5 changes')
  expect(written(project)).toEqual({
    'app.js': "import './pg.js'\nconst mainPool = new PostgresClient(PG_URL, libpg)\nlet pgPool, mysqlUser\n",
    'pg.js': ''
  })
})
