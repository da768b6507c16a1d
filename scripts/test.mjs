/** npm test: every check and every test, whatever fails on the way, and then one line of totals. */
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { build } from './setup.mjs'
import { main, repository, tool } from './shell.mjs'

const report = join(repository, '.cache/test-report.json')

/** A stage with no `counts` is one check, which passes or fails as a whole. */
const stages = [
  { name: 'Format', command: ['prettier'], args: ['--check', '--log-level', 'warn', '.'] },
  { name: 'Lint', command: ['eslint'], args: ['--max-warnings', '0', '.'] },
  { name: 'Types', command: ['typescript', 'tsc'], args: [] },
  { name: 'Unused code', command: ['knip'], args: ['--no-progress'] },
  {
    name: 'Unit, property and CLI tests',
    command: ['vitest'],
    args: ['run', '--reporter=dot', '--reporter=json', `--outputFile.json=${report}`],
    counts: (json) => ({
      passed: json.numPassedTests,
      failed: json.numFailedTests,
      skipped: json.numPendingTests + json.numTodoTests
    })
  },
  {
    name: 'Window, install and package tests',
    command: ['playwright'],
    args: ['test', '--reporter=list,json'],
    counts: ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped })
  }
]

function runStage({ name, command, args, counts }) {
  console.log(`\n== ${name}`)
  fs.rmSync(report, { force: true })
  const started = Date.now()
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report }
  const ok =
    spawnSync(process.execPath, [tool(...command), ...args], { cwd: repository, env, stdio: 'inherit' }).status === 0
  const reported = counts && fs.existsSync(report) && counts(JSON.parse(fs.readFileSync(report, 'utf8')))
  const { passed, failed, skipped } = reported || { passed: Number(ok && !counts), failed: 0, skipped: 0 }
  // A runner can fail with no failed test: a file that does not load, or an error outside any test.
  const broken = !ok || passed === 0
  return { name, passed, failed: Math.max(failed, Number(broken)), skipped, seconds: (Date.now() - started) / 1000 }
}

const tally = ({ passed, failed, skipped }) =>
  `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`

await main(async () => {
  build()
  const { prepareTests } = await import('./test-setup.mjs')
  const skipNote = prepareTests()

  const results = stages.map(runStage)
  const total = (field) => results.reduce((sum, result) => sum + result[field], 0)
  console.log()
  for (const result of results)
    console.log(`${result.name.padEnd(36)}${tally(result)} (${Math.round(result.seconds)} s)`)
  const totals = tally({ passed: total('passed'), failed: total('failed'), skipped: total('skipped') })
  console.log(`\n${totals}${skipNote ? `. ${skipNote}` : ''}`)
  process.exitCode = total('failed') > 0 ? 1 : 0
})
