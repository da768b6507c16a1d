// Preloaded into Perlpie: the syntax check gets no work done until the file TEST_GATE exists.
const fs = process.getBuiltinModule('node:fs')
const threads = process.getBuiltinModule('node:worker_threads')

threads.Worker = class extends threads.Worker {
  constructor(script, options) {
    super(script, options)
    this.isHeld = script.endsWith('syntax-worker.js')
  }

  postMessage(...message) {
    if (this.isHeld && !fs.existsSync(process.env.TEST_GATE)) setTimeout(() => this.postMessage(...message), 20).unref()
    else super.postMessage(...message)
  }
}
