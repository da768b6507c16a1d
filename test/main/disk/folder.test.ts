import fs from 'node:fs'
import { expect, test } from 'vitest'
import { entriesIn, ignoresCase } from '@main/disk/folder'
import { makeProject } from '../../support/project'
import { has } from '../../support/system'
import { withCaseIgnored, withDisk } from '../commit/faults'

test('what a synced folder lists as links are files and folders, and a real link stays one', async () => {
  const project = makeProject({ file: '', 'folder/x': '' })
  const links = has('symbolic links') ? ['link'] : []
  for (const name of links) fs.symlinkSync('file', project.at(name))
  const asLink = { isSymbolicLink: () => true, isFile: () => false, isDirectory: () => false }
  const readdirSync = (real, ...args) => real(...args).map((entry) => Object.assign(entry, asLink))
  const entries = await withDisk({ readdirSync }, () => entriesIn(project.root))
  const namesOf = (kind) => entries.filter((entry) => entry[kind]()).map(({ name }) => name)
  expect(['isFile', 'isDirectory', 'isSymbolicLink'].map(namesOf)).toEqual([['file'], ['folder'], links])
})

test('whether a disk ignores case is found out without writing to it', async () => {
  const { root } = makeProject({ '1': '', 'a.txt': '' })
  expect(ignoresCase(root)).toBe(!has('names that differ only in case'))
  expect(await withCaseIgnored(root, () => ignoresCase(root))).toBe(true)
})
