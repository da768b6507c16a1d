/** Running other programs, for scripts that start before any package is installed. */
import { spawnSync } from 'node:child_process'
import { dirname, join, resolve } from 'node:path'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const repository = resolve(dirname(fileURLToPath(import.meta.url)), '..')

/** Gives what the program printed, and throws with it if the program fails. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: repository, encoding: 'utf8', maxBuffer: 2 ** 28, ...options })
  if (result.status === 0) return result.stdout
  const output = result.error?.message ?? `${result.stdout ?? ''}${result.stderr ?? ''}`
  throw new Error(`This failed: ${[program, ...args].join(' ')}\n${output}`)
}

export const succeeds = (program, ...args) => spawnSync(program, args, { stdio: 'ignore' }).status === 0

/** On Windows, npm is a batch file that cannot be started without a shell; its script can. */
export function npm(args, options) {
  const beside = process.platform === 'win32' && join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js')
  const script = process.env.npm_execpath?.endsWith('npm-cli.js') ? process.env.npm_execpath : beside
  return script ? run(process.execPath, [script, ...args], options) : run('npm', args, options)
}

/** The script behind an installed package's command, to be run with Node. */
export function tool(name, command = name) {
  const folder = join(repository, 'node_modules', name)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return join(folder, bin[command] ?? bin)
}

/** Runs a script's work, and ends a failure with its message rather than a stack trace. */
export async function main(work) {
  try {
    await work()
  } catch (error) {
    console.error(error.message)
    process.exit(1)
  }
}
