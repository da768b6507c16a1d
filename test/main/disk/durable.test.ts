import { expect, test } from 'vitest'
import { move } from '@main/disk/durable'
import { makeProject } from '../../support/project'
import { withDisk } from '../commit/faults'

test('a move waits for a disk to forget a name that has gone, and overwrites none that is there', async () => {
  const { at, tree } = makeProject({ a: 'a', taken: 'taken' })
  let remembers = 1
  const lstatSync = (real, name, ...rest) => real(name === at('gone') && remembers-- > 0 ? at('a') : name, ...rest)
  await withDisk({ lstatSync }, () => move(at('a'), at('gone')))
  await expect(move(at('gone'), at('taken'))).rejects.toMatchObject({ code: 'EEXIST' })
  expect(tree()).toEqual({ gone: 'a', taken: 'taken' })
})
