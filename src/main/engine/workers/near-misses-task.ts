/** Finds the lines that hold a rule's fixed text and have no hunk. */
import type { NearMiss } from '@shared/model/plan'
import { countOf } from '../../text/bytes'
import { endingsOf, lineEnd } from '../../text/endings'
import { readFile } from '../../files/read'
import { decode, stringOf } from '../../text'
import { fixedTextsOf } from '../../search/clues'
import type { Needles } from '../../search/needles'
import { eachLine } from '../../search/prefilter'
import type { WorkerJob } from './job'
import type { Tasks } from './protocol'

/** Characters kept on each side of the fixed text. */
const margin = 160

function locate(line: string, all: readonly Needles[]): Pick<NearMiss, 'text' | 'from' | 'to'> | null {
  const lower = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
  for (const { texts, ignoreCase } of all) {
    const searched = ignoreCase ? lower(line) : line
    for (const needle of texts) {
      const at = searched.indexOf(ignoreCase ? lower(needle) : needle)
      if (at < 0) continue
      const cut = Math.max(0, at - margin)
      return { text: line.slice(cut, at + needle.length + margin), from: at - cut, to: at - cut + needle.length }
    }
  }
  return null
}

export function nearMissesTask(job: WorkerJob, items: ReadonlyArray<Tasks['nearMisses']['item']>): NearMiss[] {
  const { scanner } = job.tools
  const all = fixedTextsOf(job.setup.programs, job.setup.context)
  const findersFor = scanner.prepare({
    texts: all.flatMap(({ texts }) => texts),
    ignoreCase: all.some(({ ignoreCase }) => ignoreCase)
  })
  const misses: NearMiss[] = []

  for (const [item, { path, changed = [] }] of items.entries()) {
    job.reach(item)
    const bytes = readFile(job.setup.root, path, scanner.room)
    const text = 'reason' in bytes ? bytes : decode(bytes, job.encodingOf(path))
    if ('reason' in text) continue
    // Loading a text that lies further on in the scanner's own memory, behind a BOM, would move it.
    const data = text.bom ? Buffer.from(text.data) : text.data
    scanner.load(data)
    const ending = lineEnd(endingsOf(data))
    let [line, counted, hunk] = [1, 0, 0]
    const visit = (start: number, end: number): void => {
      const [from, to] = [(): number => changed[hunk] ?? Infinity, (): number => changed[hunk + 1] ?? Infinity]
      while (to() <= start && from() < start) hunk += 2
      if (from() < end || (from() === end && data[end - 1] !== ending)) return
      line += countOf(data, ending, counted, start)
      counted = start
      const found = locate(stringOf(data.subarray(start, end), text.encoding).replace(/[\r\n]+$/, ''), all)
      if (found) misses.push({ path, line, ...found })
    }
    eachLine(data, findersFor(), visit, ending)
  }
  return misses
}
