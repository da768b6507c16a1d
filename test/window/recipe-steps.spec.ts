import {
  applyButton,
  box,
  button,
  changes,
  disclose,
  findAndReplace,
  fromMenu,
  pane,
  recipeMenu,
  rule,
  written
} from '../support/recipe-pane'
import { expect, test } from '../support/window'

const before = {
  'src/com/old/app/Main.java':
    'package com.old.app;\nimport com.old.app.util.Log;\nclass Main { void run() { Log.say("a, b", 1); } } // TODO\n',
  'src/com/old/app/util/Log.java': 'package com.old.app.util;\nclass Log { /* TODO */ int TODO; }\n',
  'build.gradle': "version = '1.0'\nmainClass = 'com.old.app.Main'\n",
  'CHANGES.md': '1.0: com.old.app\n'
}

const after = {
  'src/org/fresh/Main.java':
    'package org.fresh;\nimport org.fresh.util.Log;\nclass Main { void run() { Log.at(1, "a, b"); } } // LATER\n',
  'src/org/fresh/util/Log.java': 'package org.fresh.util;\nclass Log { /* LATER */ int TODO; }\n',
  'build.gradle': "version = '2.0'\nmainClass = 'org.fresh.Main'\n",
  'CHANGES.md': before['CHANGES.md']
}

async function ownFiles(card) {
  await disclose(card, 'Options')
  await button(card, /^Give this rule its own files/).click()
}

test('a recipe of five steps with a move is built and saved, and a teammate applies and undoes it', async ({
  open
}) => {
  // It goes through some forty controls, in two windows.
  test.slow()
  const { page, saved, close } = await open(before)
  const addStep = async (number, kind, find, replace) => {
    await fromMenu(page, button(page, 'Add rule'), kind)
    await expect(box(rule(page, number), 'Find')).toBeFocused()
    await findAndReplace(rule(page, number), find, replace)
    return rule(page, number)
  }

  await findAndReplace(page, 'com.old.app', 'org.fresh')
  await ownFiles(rule(page, 1))
  await box(rule(page, 1), 'Leave out').fill('*.md')

  const move = await addStep(2, 'Find and replace', 'com/old/app', 'org/fresh')
  await ownFiles(move)
  await move.getByRole('combobox', { name: 'This rule changes' }).selectOption('Paths, to move files')

  // This step finds the files where the move has put them.
  const call = await addStep(3, 'Find with wildcards', 'Log.say(:[text], :[level])', 'Log.at(:[level], :[text])')
  await ownFiles(call)
  await box(call, 'Only these files').fill('src/org/**')

  const note = await addStep(4, 'Find and replace', 'TODO', 'LATER')
  await disclose(note, 'Options')
  await note.getByRole('combobox', { name: 'Where in a file' }).selectOption('In the places that I choose')
  await note.getByRole('checkbox', { name: 'Comments' }).check()
  await note.getByRole('checkbox', { name: 'Code' }).uncheck()

  const version = await addStep(5, 'Find and replace', '1.0', '2.0')
  await ownFiles(version)
  await box(version, 'Only these files').fill('*.gradle')

  await recipeMenu(page, 'Save as a recipe…')
  await box(page, 'Title').fill('Move to org.fresh')
  await box(page, 'Description').fill('Moves the package, and mends what names it.')
  const { name, text } = await saved(() => button(page, 'Save…').click())
  await close()

  const teammate = await open({ ...before, [name]: text })
  await button(changes(teammate.page), 'Move to org.fresh').click()
  await expect(pane(teammate.page)).toContainText('Moves the package, and mends what names it.')
  await applyButton(teammate.page, '8 changes in 3 files and 2 (moves|renames)').click()
  const undo = button(changes(teammate.page), /^Undo/)
  await expect(undo).toBeVisible()
  expect(written(teammate.project)).toEqual({ ...after, [name]: text })

  await undo.click()
  await expect.poll(() => teammate.project.tree()).toEqual({ ...before, [name]: text })
})
