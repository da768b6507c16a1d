import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { edited, reversed } from '@main/commit/merge/edits'
import { merge } from '@main/commit/merge/merge'
import { seeded } from '../../../support/generators'

const bytes = (text) => Buffer.from(text).toString('latin1')

/** A batch is written as `a {old>new} b`. Gives the text that it wrote, and the edits that undo it. */
function batchOf(notation) {
  let old = ''
  const edits = []
  for (const [, plain, before, after] of bytes(notation).matchAll(/([^{]+)|\{([^>]*)>([^}]*)\}/g)) {
    if (plain === undefined)
      edits.push({ start: old.length, end: old.length + before.length, after, ids: [edits.length] })
    old += plain ?? before
  }
  return { old, written: edited(old, edits), back: reversed(old, edits) }
}

/** The later text after the undo, with each conflict as `<now|written|old>`. */
function undone(notation, later) {
  const { written, back } = batchOf(notation)
  const now = bytes(later)
  const shown = merge(written, back, now).hunks.map((hunk) =>
    hunk.conflict === undefined
      ? hunk
      : { ...hunk, after: `<${now.slice(hunk.start, hunk.end)}|${hunk.conflict}|${hunk.after}>` }
  )
  return Buffer.from(edited(now, shown), 'latin1').toString()
}

describe('is no conflict', () => {
  test.each([
    ['both neighbours edited', 'a {x>y} b\n', 'A y B\n', 'A x B\n'],
    ['the same word added on the line', 'a {x>y}\n', 'a y // the y one\n', 'a x // the y one\n'],
    [
      'a copy of the function above it',
      'f:\n  {x>y}\nend\n',
      'g:\n  y\nend\nf:\n  y\nend\n',
      'g:\n  y\nend\nf:\n  x\nend\n'
    ],
    ['a similar line above', 'go({x>y});\n', 'log(y);\ngo(y, 2);\n', 'log(y);\ngo(x, 2);\n'],
    ['a call spread over lines', 'f(a, {x>y});\n', 'f(\n  a,\n  y,\n);\n', 'f(\n  a,\n  x,\n);\n'],
    ['lines joined', 'f(\n  a,\n  {x>y},\n);\n', 'f(a, y);\n', 'f(a, x);\n'],
    ['lines sorted', 'use {x>y};\nuse b;\nuse a;\n', 'use a;\nuse b;\nuse y;\n', 'use a;\nuse b;\nuse x;\n'],
    [
      'an edit in what the hunk carried across',
      '{echo $a;>out($a);}\n',
      'out($a . $b . $c);\n',
      'echo $a . $b . $c;\n'
    ],
    ['lines added among equal ones', '{x>y}\n'.repeat(4), 'y\n1\ny\ny\n2\ny\n', 'x\n1\nx\nx\n2\nx\n'],
    ['a deleted line, with new endings', 'a\n{gone\n>}b\n', 'a\r\nb\r\nc\r\n', 'a\r\ngone\r\nb\r\nc\r\n'],
    ['a deleted first line', '{gone\n>}b\n', 'top\nb\n', 'top\ngone\nb\n'],
    ['a deleted last line', 'a\n{gone\n>}', 'a\nmore\n', 'a\ngone\nmore\n'],
    ['a deleted line after an edited one', 'a\n{gone\n>}b\n', 'a // c\nb\n', 'a // c\ngone\nb\n'],
    ['an added line, indented since', 'a\n{>new\n}b\n', '  a\n  new\n  b\n', '  a\n  b\n'],
    ['a deleted argument', 'f(a{, x>})\n', 'g(z)\n', 'g(z, x)\n'],
    ['a deleted first word, indented since', '{var >}a = 1\n', '\ta = 1\n', '\tvar a = 1\n'],
    ['a deleted comment, with code added', 'a = 1{ // x>}\nb\n', 'a = 1 + 2\nb\n', 'a = 1 + 2 // x\nb\n'],
    ['new indentation, with the first word edited', 'a\n{\t>  }b = 1\n', 'a\n  c = 1\n', 'a\n\tc = 1\n'],
    ['line endings that the batch changed', 'a{\r>}\nb{\r>}\n', 'a\nb 2\n', 'a\r\nb 2\r\n'],
    ['part of a word', 'get{Old>New}Id(1)\n', 'getNewId(2)\n', 'getOldId(2)\n'],
    ['two hunks in one word', '{a>b}_{a>b} 1\n', 'b_b 2\n', 'a_a 2\n'],
    ['a script with no spaces', '这是{旧>新}名字\n', '那不是新名字吗\n', '那不是旧名字吗\n'],
    ['a hunk taken back by hand', '{x>y} 1\n{x>y} 2\n', 'x 1\ny 2\n', 'x 1\nx 2\n'],
    ['a line put back by hand', 'a\n{gone\n>}b\n', 'a\ngone\nb\nc\n', 'a\ngone\nb\nc\n'],
    ['an added line deleted by hand', 'a\n{>new\n}b\n', 'a\nb\nc\n', 'a\nb\nc\n']
  ])('%s', (_, batch, later, expected) => expect(undone(batch, later)).toBe(expected))
})

describe('is a conflict', () => {
  test.each([
    ['its word made longer', 'a {x>y} b\n', 'a yé b\n', 'a <yé|y|x> b\n'],
    ['its word edited, above a new line that has it', 'a {x>y}\n', 'a z\nmy y line\n', 'a <z|y|x>\nmy y line\n'],
    ['the same, with brackets', 'a({x>y});\n', 'a(z);\nlog(y);\n', 'a<(z);|(y);|(x);>\nlog(y);\n'],
    ['its line deleted', 'a\nb {x>y}\nc\n', 'a\nc\n', 'a\n<|b y\n|b x\n>c\n'],
    ['a word put among its words', '{x>y z}\n', 'y q z\n', '<y q z|y z|x>\n'],
    ['its word doubled', '{x>y}\n', 'y y\n', '<y y|y|x>\n'],
    ['an argument where it deleted one', 'f(a{, x>})\n', 'f(a, b)\n', 'f(a<, b||, x>)\n'],
    ['one half of a pair', '{array(1)>[1]}\n', '[1;\n', '<[1;|[1]|array(1)>\n'],
    ['words that would run together', 'return {array(>[}1\n', 'return[1\n', 'return<[|[|array(>1\n'],
    ['its spacing changed again', 'a\n{\t>    }b\n', 'a\n  b\n', 'a\n<  |    |\t>b\n'],
    ['everything rewritten', '{x>y}\n{x>y}\n', 'other\n', '<other|y\ny|x\nx>\n']
  ])('%s', (_, batch, later, expected) => expect(undone(batch, later)).toBe(expected))
})

test('many equal lines, with others added far apart', () => {
  const later = (word) => `top\n${`${word}\n`.repeat(3000)}middle\n${`${word}\n`.repeat(3000)}end\n`
  expect(undone('{x>y}\n'.repeat(6000), later('y'))).toBe(later('x'))
})

test('later changes that touch no hunk survive exactly', () => {
  // Each line has a word of its own, and hunks and added text share a few.
  const part = fc.constantFrom('{x>y}', '{x>y z}', '({x>y})', 'y', 'x', '=', 'é')
  const line = fc.record({
    parts: fc.array(part, { maxLength: 3 }),
    indent: fc.constantFrom('', '  ', '\t'),
    tail: fc.constantFrom('', '', ' // y', ' + more'),
    added: fc.constantFrom('', '', 'later y\n', '\n', 'x y z\n')
  })
  const law = fc.property(fc.array(line, { maxLength: 12 }), fc.constantFrom('\n', '\r\n'), (lines, ending) => {
    const plain = lines.map(({ parts }, nth) => `a${nth} ${parts.join(' ')} b${nth}`)
    const later = lines.map(({ indent, tail, added }, nth) => `${added}${indent}${plain[nth]}${tail}\n`).join('')
    const side = (which) => later.replace(/\{([^>]*)>([^}]*)\}/g, which).replaceAll('\n', ending)
    expect(undone(plain.map((text) => `${text}\n`).join(''), side('$2'))).toBe(side('$1'))
  })
  fc.assert(law, seeded(400))
})

test('whatever has happened, hunks are in order, and each edit is in one of them or done', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é', ' ', '\n', '\r\n', '(', '。'), maxLength: 8 })
  const part = fc.record({ same: text, before: text, after: text, later: fc.option(text, { freq: 2 }), extra: text })
  const law = fc.property(fc.array(part, { maxLength: 5 }), (parts) => {
    const { written, back } = batchOf(parts.map(({ same, before, after }) => `${same}{${before}>${after}}`).join(''))
    const now = bytes(
      parts.map(({ same, after, later, extra }) => same + (later === null ? after : later + extra)).join('')
    )
    const { hunks, done } = merge(written, back, now)
    hunks.forEach(({ start, end }, nth) =>
      expect([start >= (hunks[nth - 1]?.end ?? 0), start <= end]).toEqual([true, true])
    )
    expect([...hunks.flatMap(({ ids }) => ids), ...done].sort()).toEqual(back.flatMap(({ ids }) => ids))
    expect(Buffer.from(edited(now, hunks), 'latin1').toString()).not.toContain('\uFFFD')
  })
  fc.assert(law, seeded(1000))
})
