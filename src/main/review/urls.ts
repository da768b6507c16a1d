/** Finds the hunks that lie inside a URL, which a rename seldom means. */
import type { PlanFile } from '../plan/plan'
import { lastAtMost, subsetOf, type HunkSubset } from './hunk-subset'
import type { TimeSlicer } from './time-slicer'

const longestUrl = 2000
const scheme = /[a-z][a-z\d+]*$/i
/** A URL ends where a variable could start, since the name of that variable is code. */
const rest = /^(?:[^\0- "'`<>\\(){}$#]|#(?!\{))*/

/** Where each URL starts and ends. */
function urlsIn(data: Buffer): { starts: number[]; ends: number[] } {
  const urls = { starts: [] as number[], ends: [] as number[] }
  for (let at = data.indexOf('://'); at >= 0;) {
    const name = scheme.exec(data.toString('latin1', Math.max(0, at - 20), at))?.[0]
    const end = at + (rest.exec(data.toString('latin1', at, at + longestUrl))?.[0].length ?? 0)
    if (name) {
      urls.starts.push(at - name.length)
      urls.ends.push(end)
    }
    at = data.indexOf('://', name ? end : at + 1)
  }
  return urls
}

export async function hunksInUrls(file: PlanFile, data: Buffer, slicer: TimeSlicer): Promise<HunkSubset | null> {
  const { starts, ends } = urlsIn(data)
  const found: number[] = []
  await slicer.each(starts.length > 0 ? file.hunks.length : 0, (index) => {
    const { start, end } = file.hunks.at(index)
    const nth = lastAtMost(starts, start)
    if ((starts[nth] ?? Infinity) <= start && end <= (ends[nth] ?? 0)) found.push(index)
  })
  return subsetOf(file, found)
}
