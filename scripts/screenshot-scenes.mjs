/** What each picture of the manual shows. A scene gets the open window and the project's folder. */
import fs from 'node:fs'
import { join } from 'node:path'

const press = (page, name) => page.getByRole('button', { name }).first().click()
const type = (page, name, text) => page.getByRole('textbox', { name, exact: true }).fill(text)
const shown = (page, text) => page.getByText(text).first().waitFor()

function edit(root, path, change) {
  const file = join(root, path)
  fs.writeFileSync(file, change(fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''))
}

export const scenes = {
  async caught(page, root) {
    edit(root, 'public/footer.php', () => '<?php\n\necho "<hr>";\necho "<p>&copy; Corner Bakery</p>";\n')
    await page.getByRole('radio', { name: 'Regex' }).click()
    await type(page, 'Find', 'echo (.+?);')
    await type(page, 'Replace with', 'custom_echo($1);')
    await shown(page, /^1 change breaks the syntax of 1 file$/)
    await shown(page, /ends inside a string/)
  },

  async wildcards(page) {
    await type(page, 'Find', 'echo ...;')
    await press(page, 'Use wildcards')
    await type(page, 'Replace with', 'custom_echo(...);')
    await shown(page, /^Apply 13 changes/)
    await shown(page, /No broken syntax/)
  },

  async names(page) {
    await press(page, 'Rename everywhere')
    await type(page, 'Old name', 'order')
    await type(page, 'New name', 'purchase')
    await page.getByRole('checkbox', { name: 'Rename the name save_order', exact: true }).uncheck()
    await shown(page, /No broken syntax/)
  },

  async undo(page, root) {
    await type(page, 'Find', 'page_header')
    await type(page, 'Replace with', 'show_header')
    await press(page, /^Apply \d/)
    await shown(page, /^Applied/)
    edit(root, 'public/index.php', (text) => text.replace("'Welcome'", "'Good morning'"))
    edit(root, 'public/order.php', (text) => text.replace('show_header', 'show_banner'))
    await press(page, /^Undo/)
    await shown(page, /conflict/i)
  }
}
