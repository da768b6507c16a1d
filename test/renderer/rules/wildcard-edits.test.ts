import fc from 'fast-check'
import { expect, test } from 'vitest'
import { joinedTexts, partsOfRule, writeParts } from '@shared/rules/wildcards/parts'
import { changeWildcard, insertPart, makeWildcard } from '../../../src/renderer/rules/wildcard-edits'
import { seeded } from '../../support/generators'

/** The selection stands between « and ». */
function parse(find, replace) {
  const side = replace.includes('«') ? 'replace' : 'find'
  const text = { find, replace }[side]
  const plain = (marked) => marked.replace(/[«»]/g, '')
  return [
    { find: plain(find), replace: plain(replace) },
    { side, from: text.indexOf('«'), to: text.indexOf('»') - 1 }
  ]
}

/** The caret is drawn as |. */
const shown = ({ caret, ...rule }, side = 'find') => {
  const texts = { ...rule, [side]: `${rule[side].slice(0, caret)}|${rule[side].slice(caret)}` }
  return `${texts.find} → ${texts.replace}`
}

test.each([
  ['say «"hi"»;', 'out("hi");', 'anything', 'say ...|; → out(...);'],
  ['drop(«a»); a = 0;', 'clear(a);', 'item', 'drop(:[a]|); :[a] = 0; → clear(:[a]);'],
  ['403«80»', '41580', 'number', '403:[a:number]| → 415:[a]'],
  ['f(«x »)', 'g(x)', 'word', 'f(:[a:word]| ) → g(:[a])'],
  ['f(«x», ...)', 'g(...)', 'anything', 'f(:[a:anything]|, :[b:anything]) → g(:[b])'],
  ['f(..., «y»)', 'g(y, ...)', 'anything', 'f(:[a:anything], :[b:anything]|) → g(:[b], :[a])'],
  ['this.«x»', 'x', 'anything', 'this.:[a:anything]| → :[a]'],
  ['Old\\«Cart»', 'Shop\\Cart', 'word', 'Old\\\\:[a:word]| → Shop\\\\:[a]'],
  ['f(\\...«x»)', 'g(x)', 'word', 'f(\\...:[a:word]|) → g(:[a])']
])('a selection becomes a wildcard on both sides: %s to %s', (find, replace, kind, result) =>
  expect(shown(makeWildcard(...parse(find, replace), kind))).toBe(result)
)

test.each([
  ['f(«...», ...)', 'g(..., ...)', { kind: 'word' }, 'f(:[a:word]|, ...) → g(:[a], ...)'],
  ['f(«:[a:word]»)', 'g(:[a])', { kind: 'anything' }, 'f(...|) → g(...)'],
  ['f(«:[key]»)', 'g(:[key])', { kind: 'anything' }, 'f(:[key:anything]|) → g(:[key])'],
  ['f(«...»rest)', 'g(...rest)', '...', 'f(\\...|rest) → g(\\...rest)'],
  ['f(«...», ...)', 'g(..., ...)', '', 'f(|, ...) → g(, ...)']
])('a wildcard changes on both sides: %s to %s', (find, replace, next, result) =>
  expect(shown(changeWildcard(...parse(find, replace), next))).toBe(result)
)

test('any wildcard of Find can go anywhere in the replacement', () => {
  const insert = (replace, index) => shown(insertPart(...parse('f(..., ...)', replace), index), 'replace')
  expect(insert('g(«»)', 0)).toBe('f(..., ...) → g(...|)')
  expect(insert('g(«»)', 1)).toBe('f(:[a:anything], :[b:anything]) → g(:[b]|)')
  expect(insert('g(..., «»)', 0)).toBe('f(:[a:anything], :[b:anything]) → g(:[a], :[a]|)')
})

test('parts that are written and read again are the same parts', () => {
  const texts = ['a', ' ', '.', '..', '...', ':', ':[b]', '[', ']', '(', 'x\\y']
  const outline = ({ find, replace }) =>
    [find, replace].map((side) =>
      joinedTexts(side).map((part) => (typeof part === 'string' ? part : [part.kind, joinedTexts(find).indexOf(part)]))
    )
  const values = ['anything', 'anything', 'item', 'word'].map((kind) => ({ kind, name: '' }))
  const side = fc.array(fc.oneof(fc.constantFrom(...texts), fc.constantFrom(...values)), { maxLength: 7 })
  fc.assert(
    fc.property(side, side, (find, other) => {
      const parts = { find, replace: other.filter((part) => typeof part === 'string' || find.includes(part)) }
      expect(outline(partsOfRule(writeParts(parts)))).toEqual(outline(parts))
    }),
    seeded(1000)
  )
})
