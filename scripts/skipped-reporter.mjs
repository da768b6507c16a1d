/** A Vitest reporter that names each skipped test, which the row of dots does not. */
export default class SkippedReporter {
  onTestRunEnd(modules) {
    for (const module of modules)
      for (const test of module.children.allTests('skipped'))
        console.log(`Skipped: ${test.fullName}. ${test.result().note ?? 'It is not for this system'}.`)
  }
}
