import { expect, test } from 'vitest'
import { matchSegments, resultSegments } from '../../../src/renderer/recipe/segments'

const range = (from, to) => ({ from, to })

test('a group inside a group takes its own colour, and both are numbered where they start', () => {
  const match = { ...range(2, 8), captures: [range(3, 7), range(3, 5), null] }
  expect(matchSegments('a <12px> b', [match])).toEqual([
    { text: 'a ', marked: false, starts: [] },
    { text: '<', marked: true, starts: [] },
    { text: '12', marked: true, capture: 2, starts: [1, 2] },
    { text: 'px', marked: true, capture: 1, starts: [] },
    { text: '>', marked: true, starts: [] },
    { text: ' b', marked: false, starts: [] }
  ])
})

test('a part captured before \\K is shown although it lies outside the match', () => {
  expect(matchSegments('k=v', [{ ...range(2, 3), captures: [range(0, 1)] }])).toEqual([
    { text: 'k', marked: false, capture: 1, starts: [1] },
    { text: '=', marked: false, starts: [] },
    { text: 'v', marked: true, starts: [] }
  ])
})

test('the result is the text with its edits made', () => {
  const edits = [
    { ...range(0, 3), after: '1' },
    { ...range(3, 7), after: '' }
  ]
  expect(resultSegments('one two three', edits).map(({ text, marked }) => [text, marked])).toEqual([
    ['1', true],
    [' three', false]
  ])
})
