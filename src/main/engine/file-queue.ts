/** Hands out items, which may still be arriving, in batches that each take a worker a moment. */
export class FileQueue<Item> {
  private readonly items: Item[] = []
  private taken = 0
  private ended = false
  private wake: Array<() => void> = []

  static of<Item>(items: Iterable<Item>): FileQueue<Item> {
    const queue = new FileQueue<Item>()
    for (const item of items) queue.add(item)
    queue.end()
    return queue
  }

  get total(): number {
    return this.items.length
  }

  private wakeAll(): void {
    for (const resolve of this.wake.splice(0)) resolve()
  }

  add(item: Item): void {
    this.items.push(item)
    if (this.wake.length > 0) this.wakeAll()
  }

  end(): void {
    this.ended = true
    this.wakeAll()
  }

  /** Runs `lanes` batches at a time until all items are done. */
  async drain(lanes: number, work: (batch: Item[]) => Promise<void>): Promise<void> {
    // Small at first, so that the first hunks come at once; then as large as takes this long.
    const [least, first, most, milliseconds] = [4, 16, 1024, 40]
    const lane = async (): Promise<void> => {
      for (let size = first; !this.ended || this.taken < this.total;) {
        if (this.taken === this.total) {
          await new Promise<void>((resolve) => this.wake.push(resolve))
          continue
        }
        // Towards the end, share out what is left.
        const share = Math.max(least, Math.ceil((this.total - this.taken) / (3 * lanes)))
        const batch = this.items.slice(this.taken, this.taken + Math.min(size, share))
        this.taken += batch.length
        const started = performance.now()
        await work(batch)
        size =
          performance.now() - started < milliseconds
            ? Math.min(most, size * 2)
            : Math.max(least, Math.floor(size * 0.7))
      }
    }
    await Promise.all(Array.from({ length: lanes }, lane))
  }
}
