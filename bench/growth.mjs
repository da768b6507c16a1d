/** Time and memory at one size and at ten times that size. */
import fs from 'node:fs'
import { join } from 'node:path'
import { perlpie, race, scratch, sh } from './measure.mjs'

const filler = 'start(port, bus, options);\n'.repeat(99)

/** Each gives the files for a size, and the size is also the number of hunks. */
const shapes = [
  ['files', 5000, (size) => Array.from({ length: size }, () => `old\n${filler}`)],
  ['hunks in one file, 2.7 kB apart', 8000, (size) => [`old\n${filler}`.repeat(size)]],
  ['matches on one line', 100_000, (size) => ['an old one, '.repeat(size)]],
  ['matches on one non-ASCII line', 100_000, (size) => ['é old 語, '.repeat(size)]]
]

function measure(size, texts) {
  const folder = fs.mkdtempSync(join(scratch, 'growth-'))
  texts.forEach((text, index) => fs.writeFileSync(join(folder, `${index}.txt`), text))
  const line = String.raw`${perlpie} preview -e 's/\bold\b/new/g'`
  const found = Number(sh(`${line} | grep '^+' | grep -ow new | wc -l`, folder))
  if (found !== size) throw new Error(`Expected ${size} hunks, and found ${found}.`)
  const [result] = race([line], folder, { rounds: 3 })
  fs.rmSync(folder, { recursive: true })
  return result
}

export function benchGrowth() {
  const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`
  return shapes.map(([name, size, textsOf]) => {
    const [small, large] = [size, 10 * size].map((each) => measure(each, textsOf(each)))
    return {
      'at 1×': `${size.toLocaleString('en')} ${name}`,
      '1×': shown(small),
      '10×': shown(large),
      time: `× ${(large.seconds / small.seconds).toFixed(1)}`,
      memory: `× ${(large.megabytes / small.megabytes).toFixed(1)}`
    }
  })
}
