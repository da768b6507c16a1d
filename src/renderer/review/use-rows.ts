import { useEffect, useState } from 'react'
import type { Page } from '@shared/api/review'
import { showError } from '../ui'
import { useReview } from './store'

type Fetch<Item> = (page: { previewId: string; from: number; count: number }) => Promise<Page<Item> | null>

interface Loaded<Item> extends Page<Item> {
  readonly previewId: string
  readonly from: number
  readonly to: number
}

const margin = 8
const mostRows = 200
const loading = new Set<Promise<void>>()

/** Resolves once every list shows the latest outline. */
export const rowsLoaded = (): Promise<unknown> => Promise.all(loading)

/** Makes `rowsLoaded` wait for this too. */
export function countAsLoading(work: Promise<void>): void {
  const counted = work.finally(() => loading.delete(counted))
  loading.add(counted)
}

/** Fetches the rows that a list shows. One request is out at a time, so a fast scroll skips what it has passed. */
class Loader<Item> {
  #wanted = { first: 0, last: 0 }
  #loaded: Loaded<Item> | null = null
  #busy = false

  constructor(
    private readonly fetch: Fetch<Item>,
    private readonly onLoad: (loaded: Loaded<Item>) => void
  ) {}

  readonly want = (first: number, last: number): void => {
    this.#wanted = { first, last: Math.min(last, first + mostRows - 2 * margin) }
    this.refresh()
  }

  readonly refresh = (): void => {
    if (this.#busy || !this.#missing()) return
    this.#busy = true
    countAsLoading(this.#load().catch(showError))
  }

  #missing() {
    const { outline } = useReview.getState()
    const [have, { first, last }] = [this.#loaded, this.#wanted]
    if (!outline || first === last) return null
    const isCurrent = have?.previewId === outline.previewId && have.revision >= outline.revision
    if (isCurrent && have.from <= first && have.to >= last) return null
    const from = Math.max(0, first - margin)
    return { previewId: outline.previewId, from, count: last + margin - from }
  }

  async #load(): Promise<void> {
    try {
      for (let request; (request = this.#missing());) {
        const page = await this.fetch(request)
        if (!page && request.previewId === useReview.getState().outline?.previewId) return
        if (!page) continue
        const { previewId, from, count } = request
        const items = page.items.map((item, nth) => this.#reuse(item, from + nth))
        this.#loaded = { previewId, from, to: from + count, revision: page.revision, items }
        this.onLoad(this.#loaded)
      }
    } finally {
      this.#busy = false
    }
  }

  /** A row that has not changed stays the same object, and is not drawn again. */
  #reuse(item: Item, index: number): Item {
    const old = this.#loaded?.items[index - this.#loaded.from]
    return old && JSON.stringify(old) === JSON.stringify(item) ? old : item
  }
}

/** Rows for a VirtualList. `previewId` is theirs: for a moment it may be older than the outline's. */
export function useRows<Item>(fetch: Fetch<Item>) {
  const [loaded, setLoaded] = useState<Loaded<Item> | null>(null)
  const [loader] = useState(() => new Loader(fetch, setLoaded))
  useEffect(() => useReview.subscribe((now, before) => now.outline !== before.outline && loader.refresh()), [loader])
  return {
    previewId: loaded?.previewId ?? '',
    rowAt: (index: number) => loaded?.items[index - loaded.from],
    onRange: loader.want
  }
}
