/**
 * node.exe wine-starter.mjs LOG ARGUMENTS…
 * Under Wine, Node cannot use the pipes and files that it inherits from Linux. So this first Node opens the log in
 * Windows' way, and starts a second one that writes to it.
 */
import { spawnSync } from 'node:child_process'
import { openSync } from 'node:fs'

const [logFile, ...args] = process.argv.slice(2)
const log = openSync(logFile, 'w')
process.exit(spawnSync(process.execPath, args, { stdio: ['ignore', log, log] }).status ?? 1)
