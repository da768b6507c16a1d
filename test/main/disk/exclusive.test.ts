import fs from 'node:fs'
import { expect, test } from 'vitest'
import { hold, isHeld, requireNotOpen } from '@main/disk/exclusive'
import { makeProject } from '../../support/project'
import { needs } from '../../support/system'

test('a file counts as held, and as open, until it is closed', async (context) => {
  needs(context, 'Windows')
  const file = makeProject().at('held')
  const fd = hold(file)
  expect(isHeld(file)).toBe(true)
  await expect(requireNotOpen(file)).rejects.toMatchObject({ code: 'EBUSY' })
  fs.closeSync(fd)
  expect(isHeld(file)).toBe(false)
  await requireNotOpen(file)
})
