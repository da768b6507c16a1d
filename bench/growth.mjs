/** Time and memory at one size and at ten times that size. */
import fs from 'node:fs'
import { join } from 'node:path'
import { cost, number, perlpie, race, scratch, sh } from './measure.mjs'

const filler = 'start(port, bus, options);\n'.repeat(99)

/** Each gives the files for a size, and the size is also the number of hunks. */
const shapes = [
  ['files', 5000, (size) => Array.from({ length: size }, () => `old\n${filler}`)],
  ['matches in one file, 2.7 kB apart', 8000, (size) => [`old\n${filler}`.repeat(size)]],
  ['matches on one line', 100_000, (size) => ['an old one, '.repeat(size)]],
  ['matches on one non-ASCII line', 100_000, (size) => ['é old 語, '.repeat(size)]]
]

function measure(size, texts) {
  const folder = fs.mkdtempSync(join(scratch, 'growth-'))
  texts.forEach((text, index) => fs.writeFileSync(join(folder, `${index}.txt`), text))
  const line = String.raw`${perlpie} preview -e 's/\bold\b/new/g'`
  const found = Number(sh(`${line} | grep '^+' | grep -ow new | wc -l`, folder))
  if (found !== size) throw new Error(`Expected ${size} hunks, and found ${found}.`)
  const [result] = race([line], folder, { rounds: 1 })
  fs.rmSync(folder, { recursive: true })
  return result
}

export const growth = () =>
  shapes.map(([name, size, textsOf]) => {
    const [small, large] = [size, 10 * size].map((each) => measure(each, textsOf(each)))
    return { Input: `${number(size)} ${name}`, 'At that size': cost(small), 'At ten times the size': cost(large) }
  })

/** The larger file is just under the size limit. */
export function largeFile() {
  const folder = fs.mkdtempSync(join(scratch, 'large-'))
  const line = '\tresult = start(port, bus, options, 1);\n'
  const [small, large] = [25.5, 255].map((megabytes) => {
    const lines = Math.floor((megabytes * 2 ** 20) / line.length)
    fs.writeFileSync(join(folder, 'large.c'), line.repeat(lines))
    const preview = `${perlpie} preview -e '$_ = uc' | grep -c '^+.RESULT' | grep -x ${lines}`
    return race([preview], folder, { rounds: 1 })[0]
  })
  fs.rmSync(folder, { recursive: true })
  return [
    {
      Input: '25.5 MB in one file, every line changed',
      'At that size': cost(small),
      'At ten times the size': cost(large)
    }
  ]
}
