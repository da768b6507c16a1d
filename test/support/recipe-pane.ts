/** The recipe pane's controls, by the names that a user sees. `scope` is a page or any part of one. */
import { expect } from '@playwright/test'

export const box = (scope, name) => scope.getByRole('textbox', { name, exact: true })
export const button = (scope, name) => scope.getByRole('button', { name, exact: typeof name === 'string' })
export const pane = (page) => page.getByRole('region', { name: 'Recipe', exact: true })
export const changes = (page) => page.getByRole('region', { name: 'Changes' })
export const rule = (page, number) => page.getByRole('group', { name: `Rule ${number}` })

export async function fromMenu(page, trigger, item) {
  await trigger.click()
  await page.getByRole('menuitem', { name: item, exact: true }).click()
  await expect(page.getByRole('menu')).toBeHidden()
}

export const recipeMenu = (page, item) => fromMenu(page, button(page, 'Recipe menu'), item)

/** Opens a section of the pane, or a rule's options. */
export const disclose = (scope, title) =>
  scope.getByRole('button', { name: new RegExp(`^${title}\\b`), expanded: false }).click()

export async function findAndReplace(scope, find, replace) {
  await box(scope, 'Find').fill(find)
  await box(scope, 'Replace with').fill(replace)
}

/** Has Find and Replace with read as "Plain text", "Wildcards" or "Regex". */
export const readAs = (scope, syntax) => scope.getByRole('radio', { name: syntax, exact: true }).click()

/** Types into the box that has the focus, and into the one that Tab leads to. */
export async function typeAcross(page, first, second) {
  await page.keyboard.type(first)
  await page.keyboard.press('Tab')
  await page.keyboard.type(second)
}

export async function writePerl(page, program) {
  await button(page, 'Perl').click()
  await box(page, 'Program').fill(program)
}

export async function paste(page, target, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text)
  await target.press('ControlOrMeta+V')
}

/** Answers the file dialog that `trigger` brings up, with a path or `{ name, content }`. */
export async function chooseFile(page, trigger, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger()])
  const buffer = file.content && Buffer.from(file.content)
  await chooser.setFiles(buffer ? { name: file.name, mimeType: 'text/plain', buffer } : file)
}

/** The Apply button, once it offers exactly this: `amount` is such as "2 changes in 1 file". */
export const applyButton = (page, amount) => button(page, new RegExp(`^Apply ${amount}\\b`))

export async function apply(page, amount) {
  await applyButton(page, amount).click()
  await expect(changes(page).getByRole('button', { name: /^Undo/ })).toBeVisible()
}

/** The project's files, without the backups. */
export const written = (project, encoding) =>
  Object.fromEntries(Object.entries(project.tree(encoding)).filter(([path]) => !path.endsWith('.bak')))
