/** Makes the disk misbehave, by wrapping Node's own `fs` functions. */
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { expect, vi } from 'vitest'
import * as attributes from '@main/disk/attributes'
import { UserError } from '@shared/model/errors'
import { has } from '../../support/system'

const writing = 'openSync writeSync fsync renameSync linkSync unlinkSync mkdirSync rmdirSync fchmodSync ftruncateSync'
const reading = 'lstatSync readdirSync readSync accessSync'

/** A fault is tried at every step, or with `PERLPIE_RUNS=0.1` at every tenth. */
export const stride = Math.ceil(1 / Number(process.env.PERLPIE_RUNS ?? 1))

// At its first use, `rmSync` keeps the functions of `fs` that it finds. They must be the real ones.
fs.rmSync(fs.mkdtempSync(path.join(os.tmpdir(), 'perlpie-test-')), { recursive: true })

export const systemError = (code) => Object.assign(new Error(`${code}: injected`), { code })

/** For the length of `work`, each named function is called as `wrapper(real, ...args)`. */
export async function withDisk(wrappers, work) {
  const real = Object.fromEntries(Object.keys(wrappers).map((name) => [name, fs[name]]))
  for (const [name, wrapper] of Object.entries(wrappers)) fs[name] = (...args) => wrapper(real[name], ...args)
  try {
    return await work()
  } finally {
    Object.assign(fs, real)
  }
}

/**
 * Runs `work` with a fault at its step number `at`; a write that is struck gets half of its bytes out first.
 * - `failure`: that one step, which may be a read, fails with EIO;
 * - `full`: from there on, whatever needs room fails with ENOSPC;
 * - `crash`: from there on nothing at all reaches the disk, as if the process had died.
 */
export async function withFault(kind, at, work) {
  let steps = 0
  let struck
  const wrap =
    (name) =>
    (real, ...args) => {
      const isRead = reading.includes(name) || (name === 'openSync' && (args[1] ?? 'r') === 'r')
      const needsRoom = ['writeSync', 'mkdirSync'].includes(name) || (name === 'openSync' && args[1] === 'wx')
      const counts = { failure: true, full: needsRoom, crash: !isRead && name !== 'fsync' }[kind]
      const strikes = counts && steps++ === at
      if (strikes) struck = name
      if (!strikes && !(struck && (kind === 'crash' || (kind === 'full' && needsRoom)))) {
        // Durability has a test of its own, and these runs are many.
        return name === 'fsync' ? queueMicrotask(() => args[1](null)) : real(...args)
      }
      if (strikes && name === 'writeSync') real(args[0], args[1], args[2], args[3] >> 1, args[4])
      const error = systemError(kind === 'full' ? 'ENOSPC' : 'EIO')
      if (name === 'fsync') return args[1](error)
      throw error
    }
  const wrappers = Object.fromEntries(`${writing} ${reading}`.split(' ').map((name) => [name, wrap(name)]))
  const outcome = await withDisk(wrappers, () =>
    work().then(
      (result) => ({ result }),
      (error) => ({ error })
    )
  )
  return { ...outcome, struck }
}

/** A fault is never passed over in silence, nor does it surface as anything but a result or a plain message. */
export function expectTold({ result, error }, reachedGoal, label) {
  if (error) expect(error, label).toBeInstanceOf(UserError)
  else if (!reachedGoal)
    expect(result.skipped.length + result.refused.length + !!result.stopped, label).toBeGreaterThan(0)
}

/** For many runs: nothing waits for the disk, or for the program that copies attributes. Each has a test of its own. */
export async function withoutWaiting(work) {
  const copy = vi.spyOn(attributes, 'copyAttributes').mockResolvedValue({ failed: new Set() })
  try {
    return await withDisk({ fsync: (_, __, done) => queueMicrotask(() => done(null)) }, work)
  } finally {
    copy.mockRestore()
  }
}

/** As on macOS and Windows: under `root`, a name answers in any case, and keeps the case that it was given. */
export function withCaseIgnored(root, work) {
  if (!has('names that differ only in case')) return work()
  const readdir = fs.readdirSync
  const existing = (given) => {
    if (typeof given !== 'string' || !given.startsWith(root + path.sep)) return given
    const folder = existing(path.dirname(given))
    const names = fs.existsSync(folder) ? readdir(folder) : []
    const name = path.basename(given)
    return path.join(folder, names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name)
  }
  const onePath = (real, first, ...rest) => real(existing(first), ...rest)
  const twoPaths = (real, from, to) => real(existing(from), existing(to))
  const wrappers = {
    rmdirSync: onePath,
    lstatSync: onePath,
    readdirSync: onePath,
    openSync: onePath,
    unlinkSync: onePath
  }
  return withDisk({ ...wrappers, renameSync: twoPaths, linkSync: twoPaths }, work)
}
