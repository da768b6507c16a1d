import nodeFs from 'node:fs'
import { createRequire } from 'node:module'

/** Node's own `fs`. Electron's takes any `*.asar` in a user's project for a folder. */
export const fs = process.versions.electron ? (createRequire(__filename)('original-fs') as typeof nodeFs) : nodeFs
