import fs from 'node:fs'
import { expect, test } from 'vitest'
import { commonTypes } from '../../../src/main/advice/survey'
import { makeProject } from '../../support/project'

test('the endings that are suggested are those of text files', () => {
  const picture = fs.readFileSync('resources/icon.png')
  const files = { 'a.png': picture, 'b.png': picture, 'a.css': '', 'a.php': 'a', 'b.php': 'b' }
  expect(commonTypes(makeProject(files).root, Object.keys(files))).toEqual(['.php', '.css'])
})
