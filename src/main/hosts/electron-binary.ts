import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { electronIn } from '../disk/programs'

// Resolved as we run: the npm package is only a pointer to the binary, and must not be bundled.
const load = createRequire(__filename)
const packageName = 'electron'

/** The path of Electron's binary, which is downloaded on first use. Null if it cannot be had. */
export async function electronBinary(): Promise<string | null> {
  // The package reads this variable too, but until it has downloaded a binary it gives the name that Linux uses.
  const own = process.env.ELECTRON_OVERRIDE_DIST_PATH
  if (own) return existsSync(electronIn(own)) ? electronIn(own) : null

  const slow = setTimeout(() => console.error('Downloading Electron. This happens only once.'), 3000)
  try {
    const folder = dirname(load.resolve(packageName))
    if (!existsSync(join(folder, 'path.txt')))
      await promisify(execFile)(process.execPath, [join(folder, 'install.js')], { timeout: 600_000 })
    const binary = load(packageName) as string
    return existsSync(binary) ? binary : null
  } catch {
    return null
  } finally {
    clearTimeout(slow)
  }
}
