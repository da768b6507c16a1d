import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { expect } from 'vitest'
import { isFailure } from '@shared/model/plan'
import { pathAfter } from '@main/plan/renames'
import { readScript } from '@main/service/operations/script'
import { resultOf } from './engine'
import { makeProject } from './project'

/** The commands are held against GNU's sed, find and grep. */
export const hasGnuTools = process.platform === 'linux'

const asRulesSee = { PERL5OPT: '-CSD -Mutf8 -Mfeature=unicode_strings' }
/** No settings of the machine reach git. */
const plainGit = { GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_GLOBAL: '/dev/null' }

/** Runs a line in bash, whose perl sees characters as a rule does unless `env` says otherwise. */
export const tryBash = (line, cwd, env = asRulesSee) =>
  spawnSync('bash', ['--norc', '-c', line], {
    cwd,
    env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', ...plainGit, ...env },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 100_000
  })

/** The same for a line that must succeed. Gives what it printed. */
export function bash(line, cwd, env) {
  const result = tryBash(line, cwd, env)
  if (result.status !== 0) throw new Error(`bash failed on ${line}: ${result.stderr}`)
  return result.stdout
}

/** Those files as they are on disk. */
export const onDisk = (root, paths) =>
  Object.fromEntries(paths.map((path) => [path, fs.readFileSync(`${root}/${path}`, 'utf8')]))

/** Those files as the plan would leave them. */
export const asPlanned = (plan, paths) => Object.fromEntries(paths.map((path) => [path, `${resultOf(plan, path)}`]))

export const tracked = 'git init -q --template= && git add -Af'

const withoutGit = (tree) => Object.fromEntries(Object.entries(tree).filter(([path]) => !/(?:^|\/)\.git\//.test(path)))

/** A fresh project of these files, on which `setup` has run, and what can be done with a script there. */
export function scriptProject(engine, files, setup) {
  const project = makeProject(files)
  const { root, home } = project
  if (setup) bash(setup, root)
  const tree = () => withoutGit(project.tree())
  const read = (text, leftOut) => readScript(engine, { root, home, text, leftOut })

  /** The whole project as the recipe would leave it. */
  const planned = async (recipe) => {
    const plan = await engine.preview({ root, recipe })
    expect([...plan.errors, ...plan.unset, ...plan.skipped.filter(isFailure)]).toEqual([])
    const after = pathAfter(plan.renames)
    return Object.fromEntries(Object.keys(tree()).map((path) => [after(path), `${resultOf(plan, path)}`]))
  }

  /** The script is taken, changes something, and leaves what bash leaves. Gives what it was read as. */
  const expectAsBash = async (text, forBash = text) => {
    const [before, command] = [tree(), await read(text)]
    const result = await planned(command.recipe)
    bash(forBash, root)
    expect(result, JSON.stringify(command, null, 1)).toEqual(tree())
    expect(result).not.toEqual(before)
    return command
  }
  return { root, tree, read, planned, expectAsBash }
}
