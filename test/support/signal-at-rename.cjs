// Preloaded into Perlpie: sends it TEST_SIGNAL just before the TEST_RENAME-th file takes its new text.
const fs = process.getBuiltinModule('node:fs')
const { renameSync } = fs
let renames = 0

fs.renameSync = (from, to) => {
  if (from.endsWith('.tmp') && ++renames === Number(process.env.TEST_RENAME)) {
    process.kill(process.pid, process.env.TEST_SIGNAL)
  }
  renameSync(from, to)
}
