import type { Trial } from '@shared/model/plan'

type Success = Extract<Trial, { ok: true }>

/** A run of text that is marked in one way throughout. */
export interface Segment {
  readonly text: string
  readonly marked: boolean
  /** The number of the innermost captured part that holds it. */
  readonly capture?: number
  /** The numbers of the captured parts that start here. */
  readonly starts: readonly number[]
}

const plain = (text: string): Segment => ({ text, marked: false, starts: [] })

/** The text, cut wherever a match or one of its captured parts starts or ends. */
export function matchSegments(text: string, matches: Success['matches']): Segment[] {
  const marked = new Uint8Array(text.length)
  const capture = new Uint16Array(text.length)
  const starts = new Map<number, number[]>()
  const cuts = new Set([0, text.length])
  for (const match of matches) {
    marked.fill(1, match.from, match.to)
    cuts.add(match.from).add(match.to)
    for (const [index, part] of match.captures.entries()) {
      if (!part || part.from === part.to) continue
      // An inner group has a higher number than the one around it, and so is painted over it.
      capture.fill(index + 1, part.from, part.to)
      starts.set(part.from, [...(starts.get(part.from) ?? []), index + 1])
      cuts.add(part.from).add(part.to)
    }
  }
  const sorted = [...cuts].sort((a, b) => a - b)
  return sorted.slice(0, -1).map((from, index) => ({
    text: text.slice(from, sorted[index + 1]),
    marked: marked[from] === 1,
    capture: capture[from] || undefined,
    starts: starts.get(from) ?? []
  }))
}

/** The text with its edits made, and their new text marked. */
export function resultSegments(text: string, edits: Success['edits']): Segment[] {
  const segments = edits.flatMap(({ from, after }, index) => [
    plain(text.slice(edits[index - 1]?.to ?? 0, from)),
    { text: after, marked: true, starts: [] }
  ])
  return [...segments, plain(text.slice(edits.at(-1)?.to ?? 0))].filter((segment) => segment.text !== '')
}
