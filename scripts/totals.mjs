/** The lines that end a run of the tests. */

export const vitestCounts = (report) => ({
  passed: report.numPassedTests,
  failed: report.numFailedTests,
  skipped: report.numPendingTests + report.numTodoTests
})

export function resultOf({ name, ok, counts: { passed = 0, failed = 0, skipped = 0 } = {}, started }) {
  // A runner can fail with no failed test: a file that does not load, or an error outside any test.
  const broken = !ok || passed === 0
  return { name, passed, failed: Math.max(failed, Number(broken)), skipped, seconds: (Date.now() - started) / 1000 }
}

const tally = ({ passed, failed, skipped }) =>
  `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`

/** A line for each result, and one for them all, which ends with `note`. It also sets the exit status. */
export function printTotals(results, note) {
  const total = (field) => results.reduce((sum, result) => sum + result[field], 0)
  console.log()
  for (const result of results)
    console.log(`${result.name.padEnd(36)}${tally(result)} (${Math.round(result.seconds)} s)`)
  const totals = tally({ passed: total('passed'), failed: total('failed'), skipped: total('skipped') })
  console.log(`\n${totals}${note ? `. ${note}` : ''}`)
  process.exitCode = total('failed') > 0 ? 1 : 0
}
