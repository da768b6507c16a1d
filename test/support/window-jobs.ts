/** Things that a user does, for tests that do them in more than one kind of window. */
import fs from 'node:fs'
import path from 'node:path'
import { expect } from '@playwright/test'

export const echoFiles = {
  'index.php': '<?php\necho "one";\necho "two";\n',
  'lib/café.php': '<?php\r\necho "three";\r\n',
  'notes.txt': 'nothing to change\n'
}

export const echoRule = 's/echo (".*?");/custom_echo($1);/g'

/** The main job, on a project of `echoFiles`: type a rule, reject one hunk, apply, and check every byte. */
export async function doMainJob(page, project) {
  await page.getByRole('textbox', { name: 'Find' }).fill('echo')
  await page.getByRole('textbox', { name: 'Replace with' }).fill('print')
  const changes = page.getByRole('region', { name: 'Changes' })
  await expect(changes).toContainText('print "three";')
  await changes.getByRole('checkbox', { name: /^Accept line 3/ }).uncheck()
  await page.getByRole('button', { name: /^Apply 2 changes/ }).click()
  await expect(page.getByRole('button', { name: /^Undo/ })).toBeVisible()

  expect(project.tree()).toEqual({
    ...echoFiles,
    'index.php': '<?php\nprint "one";\necho "two";\n',
    'index.php.bak': echoFiles['index.php'],
    'lib/café.php': '<?php\r\nprint "three";\r\n',
    'lib/café.php.bak': echoFiles['lib/café.php']
  })
}

/** Saves `echoRule` as a recipe file beside the project. */
export async function echoRecipe(project) {
  const file = path.join(project.scratch, 'echo.perlpie')
  await project.run('preview', '-e', echoRule, '--save-recipe', file)
  expect(fs.existsSync(file)).toBe(true)
  return file
}

/** Drags a real file or folder onto the window, as the system would. */
export async function dropOn(page, file) {
  const devTools = await page.context().newCDPSession(page)
  const drag = { x: 300, y: 200, data: { items: [], files: [file], dragOperationsMask: 1 } }
  for (const type of ['dragEnter', 'dragOver']) await devTools.send('Input.dispatchDragEvent', { type, ...drag })
  await expect(page.getByText(/^Drop a .* to open it$/)).toBeVisible()
  await devTools.send('Input.dispatchDragEvent', { type: 'drop', ...drag })
  await devTools.detach()
}
