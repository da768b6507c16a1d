/** npm run bench -- [--kernel FOLDER] [--wordpress FOLDER] [PART…]. It needs Linux and an idle machine. */
import os from 'node:os'
import { parseArgs } from 'node:util'
import { build } from '../scripts/setup.mjs'
import { main, succeeds } from '../scripts/shell.mjs'

await main(async () => {
  const options = { kernel: { type: 'string' }, wordpress: { type: 'string' } }
  const { values, positionals } = parseArgs({ options, allowPositionals: true })
  if (!['rg', 'sd', 'perl', '/usr/bin/time'].every((peer) => succeeds(peer, '--version')))
    throw new Error('The benchmark needs its peers. On Debian, run:\n  sudo apt-get install ripgrep sd perl time')
  build()
  const { printTable } = await import('./measure.mjs')
  const { findTree } = await import('./trees.mjs')
  const { cliJobs } = await import('./cli.mjs')
  const tree = (name) => findTree(name, values[name])
  const parts = {
    ...Object.fromEntries(Object.entries(cliJobs).map(([name, job]) => [name, () => job(tree('kernel'))])),
    growth: async () => (await import('./growth.mjs')).benchGrowth(),
    window: async () => {
      ;(await import('../scripts/test-setup.mjs')).prepareTests()
      return (await import('./window.mjs')).benchWindow({ wordpress: tree('wordpress'), kernel: tree('kernel') })
    }
  }
  const unknown = positionals.find((name) => !Object.hasOwn(parts, name))
  if (unknown) throw new Error(`There is no part called ${unknown}. The parts: ${Object.keys(parts).join(', ')}.`)

  console.log(`${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.version}`)
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) printTable(await parts[name]())
})
