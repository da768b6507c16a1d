import { setImmediate } from 'node:timers/promises'

const sliceMs = 8

/** Runs long loops in short slices, so that the main process keeps answering the window. */
export class TimeSlicer {
  #sliceStart = performance.now()
  #steps = 0

  constructor(private readonly signal?: AbortSignal) {}

  async each(count: number, visit: (index: number) => void): Promise<void> {
    for (let index = 0; index < count; index++) {
      visit(index)
      if (++this.#steps % 4 === 0 && performance.now() - this.#sliceStart > sliceMs) {
        await setImmediate()
        this.#sliceStart = performance.now()
        this.signal?.throwIfAborted()
      }
    }
  }
}
