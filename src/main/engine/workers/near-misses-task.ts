/** Finds the lines that hold a rule's fixed text and have no hunk. */
import type { NearMiss } from '@shared/model/plan'
import { countOf } from '../../text/bytes'
import { endingsOf, lineEnd } from '../../text/endings'
import { readFile } from '../../files/read'
import { bytesOf, decode, stringOf } from '../../text'
import { fixedTextsOf, type FixedTexts } from '../../search/clues'
import { eachLine } from '../../search/prefilter'
import type { WorkerJob } from './job'
import type { Tasks } from './protocol'

/** Characters kept on each side of the fixed text. */
const margin = 160

const lower = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())

/** A text in the rule's own case is preferred to one in another. */
function locate(line: string, all: readonly FixedTexts[]): { rule: number; at: number; length: number } | null {
  for (const fold of [String, lower]) {
    const searched = fold(line)
    for (const { rule, texts } of all) {
      const text = texts.find((each) => searched.includes(fold(each)))
      if (text !== undefined) return { rule, at: searched.indexOf(fold(text)), length: text.length }
    }
  }
  return null
}

export function nearMissesTask(job: WorkerJob, items: ReadonlyArray<Tasks['nearMisses']['item']>): NearMiss[] {
  const { scanner } = job.tools
  const all = fixedTextsOf(job.setup.programs, job.setup.context)
  const findersFor = scanner.prepare({ texts: all.flatMap(({ texts }) => texts), ignoreCase: true })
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
      const whole = stringOf(data.subarray(start, end), text.encoding).replace(/[\r\n]+$/, '')
      const found = locate(whole, all)
      if (!found) return
      const { rule, at, length } = found
      const cut = Math.max(0, at - margin)
      const offset = start + bytesOf(whole.slice(0, at), text.encoding).length
      const shown = whole.slice(cut, at + length + margin)
      misses.push({ path, line, text: shown, from: at - cut, to: at - cut + length, offset, rule })
    }
    eachLine(data, findersFor(), visit, ending)
  }
  return misses
}
