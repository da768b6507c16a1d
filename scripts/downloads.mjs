/** Programs that only the tests need, most of them from conda-forge. They are kept outside the checkout. */
import fs from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { run, succeeds } from './shell.mjs'

export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'perlpie-tests')

export const hasMicromamba = () => succeeds('micromamba', '--version')

export const micromamba = (command, ...args) =>
  run('micromamba', [command, '--override-channels', '--channel', 'conda-forge', ...args])

/**
 * The cache's folder of that name. If there is none, `make(scratch)` builds it and gives its path, and it is moved into
 * place whole, so that neither an interrupted run nor two at once can leave half of one.
 */
export function cached(name, make) {
  const folder = join(cache, name)
  if (fs.existsSync(folder)) return folder
  console.log(`Fetching ${name}…`)
  fs.mkdirSync(cache, { recursive: true })
  const scratch = fs.mkdtempSync(join(cache, 'fetching-'))
  try {
    const made = make(scratch)
    if (!fs.existsSync(folder)) fs.renameSync(made, folder)
    return folder
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}
