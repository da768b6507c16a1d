import fc from 'fast-check'
import { expect, test } from 'vitest'
import { excerptOf, linesOf } from '@main/review/excerpt'
import { FileText } from '@main/review/file-text'
import { seeded } from '../../support/generators'

/** `ab«old→new»cd` is a text with one hunk in it. */
function hunkIn(notation) {
  const [head, before, after, tail] = notation.split(/[«→»]/)
  const source = new FileText(Buffer.from(head + before + tail), 'utf-8')
  const start = Buffer.byteLength(head)
  const hunk = { start, end: start + Buffer.byteLength(before), line: source.lineAt(start) + 1, before, after }
  return [source, hunk]
}

const marked = ({ text, marks }) =>
  marks.reduceRight((line, [from, to]) => `${line.slice(0, from)}[${line.slice(from, to)}]${line.slice(to)}`, text)

test.each([
  ['x\n«echo "hi";→say("hi");» y\n', ['[echo ]"hi"; y'], ['[say(]"hi"[)]; y']],
  ['a\r\né «old→new»\r\nb\r\n', ['é [old]'], ['é [new]']],
  ['a\r«old→new»\rb\r', ['[old]'], ['[new]']],
  ['a\n«gone\n→»b\n', ['[gone\n]'], []],
  ['a\n«→new\n»b\n', [], ['[new\n]']],
  ['a«\n→ »b\n', ['a[\n]', 'b'], ['a[ ]b']],
  ['a«\r→»\nb', ['a[\r]'], ['a']],
  ['end«→\n»', ['end'], ['end[\n]']]
])('%j is shown as whole lines', (notation, removed, added) => {
  const excerpt = excerptOf(...hunkIn(notation))
  expect([excerpt.removed.map(marked), excerpt.added.map(marked)]).toEqual([removed, added])
})

test('the lines around a hunk and its own make up the old text, and the new', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '😀', ' ', '\n'), maxLength: 8 })
  const split = (whole) => (whole.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => line.replace('\n', ''))
  const law = fc.property(text, text, text, text, (head, before, after, tail) => {
    const [source, hunk] = hunkIn(`${head}«${before}→${after}»${tail}`)
    const [from, to] = linesOf(source, hunk)
    const { removed, added } = excerptOf(source, hunk)
    const around = (own) =>
      [...source.lines(0, from), ...own, ...source.lines(to, source.lineCount)].map((line) =>
        line.text.replace('\n', '')
      )
    expect(around(removed)).toEqual(split(head + before + tail))
    expect(around(added)).toEqual(split(head + after + tail))
  })
  fc.assert(law, seeded(2000))
})

test('a long line is clipped between characters', () => {
  const [{ text, cutStart, cutEnd }] = excerptOf(...hunkIn(`${'😀'.repeat(500)}x«a→b»y${'€'.repeat(500)}`)).added
  expect(text).toMatch(/^😀{30}xby€{39}$/u)
  expect([cutStart, cutEnd]).toEqual([true, true])
})

test('of a large hunk, the part that changes is shown, and the rest on request', () => {
  const body = 'same\n'.repeat(300)
  const [source, hunk] = hunkIn(`«${body}old\n${body}→${body}new\n${body}»`)
  const { removed, partial } = excerptOf(source, hunk)
  expect([partial, removed[2].number, marked(removed[2])]).toEqual([true, 301, '[old]'])
  expect(excerptOf(source, hunk, true)).toMatchObject({ partial: false, removed: { length: 601 } })
})
