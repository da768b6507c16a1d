/** Reads files for the catalog. */
import { isAscii } from 'node:buffer'
import { readFile } from '../../files/read'
import { stampsOf, wasSettled } from '../../files/stamp'
import { decode } from '../../files/text'
import { summaryOf } from '../../perl/prefilter/summary'
import type { Job } from './job'
import type { Card } from './protocol'

/** A preview may be waiting for this worker. */
const turnMs = 25
const largestBytes = 32 * 1024 * 1024

function cardOf({ setup, tools }: Job, path: string): Card | null {
  // The stamp comes first, so that a change during the reading voids the card.
  const stamp = [...stampsOf(setup.root, [path])]
  if (!wasSettled(stamp, Date.now()) || (stamp[2] ?? 0) > largestBytes) return null
  const bytes = readFile(setup.root, path, tools.scanner.room)
  if ('reason' in bytes) return null
  const text = decode(bytes)
  if ('reason' in text) return text.reason === 'binary' ? { stamp, summary: null, ascii: false } : null
  return { stamp, summary: summaryOf(text.data), ascii: isAscii(text.data) }
}

/** Gives the cards of the first files, as many as one turn allows. */
export function cardsTask(job: Job, paths: readonly string[]): Array<Card | null> {
  const cards: Array<Card | null> = []
  const until = performance.now() + turnMs
  for (const path of paths) {
    cards.push(cardOf(job, path))
    if (performance.now() > until) break
  }
  return cards
}
