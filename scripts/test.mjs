/** npm test: every check and every test, whatever fails on the way, and then one line of totals. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { build } from './setup.mjs'
import { main, repository, tool } from './shell.mjs'
import { printTotals, resultOf, vitestCounts } from './totals.mjs'

const report = join(repository, '.cache/test-report.json')

/** Each passes or fails as a whole, and uses one core. */
const checks = [
  { name: 'Lint', command: ['eslint'], args: ['--max-warnings', '0', '.'] },
  { name: 'Format', command: ['prettier'], args: ['--check', '--log-level', 'warn', '.'] },
  { name: 'Types', command: ['typescript', 'tsc'], args: [] },
  { name: 'Unused code', command: ['knip'], args: ['--no-progress'] }
]

const suites = [
  {
    name: 'Unit, property and CLI tests',
    command: ['vitest'],
    args: [
      'run',
      '--reporter=dot',
      '--reporter=./scripts/skipped-reporter.mjs',
      '--reporter=json',
      `--outputFile.json=${report}`
    ],
    counts: vitestCounts
  },
  {
    name: 'Window, install and package tests',
    command: ['playwright'],
    args: ['test', '--reporter=list,json'],
    counts: ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped })
  }
]

async function runStage({ name, command, args, counts }) {
  console.log(`\n== ${name}`)
  fs.rmSync(report, { force: true })
  const started = Date.now()
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report }
  const child = spawn(process.execPath, [tool(...command), ...args], { cwd: repository, env, stdio: 'inherit' })
  const ok = (await once(child, 'exit'))[0] === 0
  if (!counts) return resultOf({ name, ok, counts: { passed: Number(ok) }, started })
  const reported = fs.existsSync(report) ? counts(JSON.parse(fs.readFileSync(report, 'utf8'))) : undefined
  return resultOf({ name, ok, counts: reported, started })
}

await main(async () => {
  build()
  const { prepareTests } = await import('./test-setup.mjs')
  // The checks need none of what is downloaded for the tests, and so they run meanwhile.
  const checking = checks.map(runStage)
  const skipNote = prepareTests()
  // The first check takes the longest, and would leave a core idle at its end.
  await Promise.all(checking.slice(1))
  const results = []
  for (const suite of suites) results.push(await runStage(suite))
  printTotals([...(await Promise.all(checking)), ...results], skipNote)
})
