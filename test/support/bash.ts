import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { resultOf } from './engine'

/** The commands are held against GNU's sed, find and grep. */
export const hasGnuTools = process.platform === 'linux'

/** Runs a line in bash, whose perl sees characters as a rule does unless `env` says otherwise. Gives what it printed. */
export function bash(line, cwd, env = { PERL5OPT: '-CSD -Mutf8 -Mfeature=unicode_strings' }) {
  const result = spawnSync('bash', ['--norc', '-c', line], {
    cwd,
    env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', ...env },
    encoding: 'utf8',
    input: '',
    timeout: 100_000
  })
  if (result.status !== 0) throw new Error(`bash failed on ${line}: ${result.stderr}`)
  return result.stdout
}

/** Those files as they are on disk. */
export const onDisk = (root, paths) =>
  Object.fromEntries(paths.map((path) => [path, fs.readFileSync(`${root}/${path}`, 'utf8')]))

/** Those files as the plan would leave them. */
export const asPlanned = (plan, paths) => Object.fromEntries(paths.map((path) => [path, `${resultOf(plan, path)}`]))
