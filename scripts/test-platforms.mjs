/** npm run test:platforms [-- PART… TEST…]: the tests that concern the system, on other systems. See docs/install.md. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { platforms } from './platforms.mjs'
import { build } from './setup.mjs'
import { main, repository, tool } from './shell.mjs'
import { printTotals, resultOf, vitestCounts } from './totals.mjs'

const usualTests = ['test/main/hosts/cli', 'test/main/commit', 'test/main/journal', 'test/main/disk']
let interrupted = false

function readArguments() {
  const { values, positionals } = parseArgs({ options: { 'no-build': { type: 'boolean' } }, allowPositionals: true })
  const parts = positionals.filter((word) => Object.hasOwn(platforms, word))
  const tests = positionals.filter((word) => !parts.includes(word))
  const unknown = tests.find((path) => !fs.existsSync(join(repository, path)))
  if (unknown)
    throw new Error(`${unknown} is neither the path of a test nor a part: ${Object.keys(platforms).join(', ')}.`)
  return {
    parts: parts.length > 0 ? parts : Object.keys(platforms),
    tests: tests.length > 0 ? tests : usualTests,
    isBuilt: values['no-build']
  }
}

async function runPart(name, tests) {
  console.log(`\n== ${name}`)
  const started = Date.now()
  const report = `.cache/test-report-${name}.json`
  const reportFile = join(repository, report)
  fs.rmSync(reportFile, { force: true })
  // The verbose reporter names each skipped test, with what it needs.
  const reporters = ['--reporter=verbose', '--reporter=json', `--outputFile.json=${report}`]
  const vitest = [tool('vitest'), 'run', '--testTimeout=600000', ...reporters]

  async function runTests([program, ...args], env = {}, stdio = 'inherit') {
    const options = { cwd: repository, env: { ...process.env, ...env }, stdio }
    const [status] = await once(spawn(program, [...args, ...vitest, ...tests], options), 'exit')
    return status === 0
  }

  let ok = false
  try {
    ok = await platforms[name](runTests)
  } catch (error) {
    console.error(error.message)
  }
  const counts = fs.existsSync(reportFile) ? vitestCounts(JSON.parse(fs.readFileSync(reportFile, 'utf8'))) : undefined
  return resultOf({ name, ok, counts, started })
}

await main(async () => {
  const { parts, tests, isBuilt } = readArguments()
  if (process.platform !== 'linux')
    throw new Error('This runs on Linux. On another system, npm test is the real thing.')
  if (!isBuilt) build()
  // Ctrl-C ends the tests, and this process stays to unmount the disk.
  process.on('SIGINT', () => (interrupted = true))
  const results = []
  for (const part of parts) if (!interrupted) results.push(await runPart(part, tests))
  printTotals(results)
})
