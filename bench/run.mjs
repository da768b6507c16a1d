/**
 * npm run bench -- [--kernel FOLDER] [--wordpress FOLDER] [--rounds N] [JOB or TABLE…]
 * Prints the tables of docs/performance.md. It needs Linux and an idle machine.
 */
import os from 'node:os'
import { parseArgs } from 'node:util'
import { build } from '../scripts/setup.mjs'
import { main, succeeds } from '../scripts/shell.mjs'
import { applying, oneFile, programs, searches, substitutions, unfiltered } from './cli.mjs'
import { growth, largeFile } from './growth.mjs'
import { printTable, settings } from './measure.mjs'
import { syntaxCheck, wildcards } from './parsing.mjs'
import { findTree } from './trees.mjs'
import { exploring, millions, reviewing, typing } from './window.mjs'

/** Each table has its jobs, and each job the tree that it is given. A job returns rows. */
const tables = {
  kernel: [searches, substitutions, programs, unfiltered, applying, oneFile].map((job) => [job, 'kernel']),
  wordpress: [wildcards, syntaxCheck].map((job) => [job, 'wordpress']),
  window: [[typing, 'wordpress'], [exploring, 'kernel'], [reviewing], [millions, 'kernel']],
  size: [[growth], [largeFile]]
}

function chosenTables(names) {
  const known = Object.entries(tables).map(([table, jobs]) => [table, ...jobs.map(([job]) => job.name)])
  const unknown = names.find((name) => !known.flat().includes(name))
  const listing = known.map(([table, ...jobs]) => `  ${table}: ${jobs.join(', ')}`).join('\n')
  if (unknown) throw new Error(`There is no table or job called ${unknown}. The tables and their jobs:\n${listing}`)
  const isChosen = (table, job) => names.length === 0 || names.includes(table) || names.includes(job.name)
  return Object.entries(tables)
    .map(([table, jobs]) => [table, jobs.filter(([job]) => isChosen(table, job))])
    .filter(([, jobs]) => jobs.length > 0)
}

function requirePeers(jobs) {
  if (!['rg', 'perl', '/usr/bin/time'].every((peer) => succeeds(peer, '--version')))
    throw new Error('The benchmark needs three programs. On Debian, run:\n  sudo apt-get install ripgrep perl time')
  if (jobs.includes(wildcards) && !succeeds('ast-grep', '--version'))
    throw new Error('The job "wildcards" needs ast-grep on the PATH. Install it, or name other jobs.')
}

await main(async () => {
  const options = { kernel: { type: 'string' }, wordpress: { type: 'string' }, rounds: { type: 'string' } }
  const { values, positionals } = parseArgs({ options, allowPositionals: true })
  if (!/^[1-9]\d*$/.test(values.rounds ?? '1')) throw new Error('--rounds takes a whole number from 1 up.')
  settings.rounds = values.rounds && Number(values.rounds)
  const chosen = chosenTables(positionals)
  requirePeers(chosen.flatMap(([, jobs]) => jobs.map(([job]) => job)))
  build()

  console.log(`${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.version}`)
  const failed = []
  for (const [table, jobs] of chosen) {
    const rows = []
    for (const [job, tree] of jobs) {
      const started = Date.now()
      try {
        rows.push(...(await job(tree && findTree(tree, values[tree]))))
        console.error(`${job.name} took ${Math.round((Date.now() - started) / 1000)} s`)
      } catch (error) {
        console.error(`${job.name} failed. ${error.message}`)
        failed.push(job.name)
      }
    }
    console.log(`\n${table}\n`)
    if (rows.length > 0) printTable(rows)
  }
  if (failed.length > 0) throw new Error(`These jobs failed: ${failed.join(', ')}.`)
})
