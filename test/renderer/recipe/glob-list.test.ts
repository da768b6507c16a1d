import { expect, test } from 'vitest'
import { combine, excluded, included, joinGlobs, splitGlobs } from '../../../src/renderer/recipe/glob-list'

test('commas separate globs, except inside braces', () => {
  expect(splitGlobs(' *.{js,ts},src/** ,, my docs/*\n*.md')).toEqual(['*.{js,ts}', 'src/**', 'my docs/*', '*.md'])
})

test('a brace that is still open does not swallow the rest', () => {
  expect(splitGlobs('*.{js, *.md')).toEqual(['*.{js', '*.md'])
})

test('a glob with a comma of its own stays one glob', () => {
  expect(splitGlobs(joinGlobs(['a,b.txt', '*.{c,h}']))).toEqual(['a\\,b.txt', '*.{c,h}'])
})

test('a backslash may end a folder’s name', () => {
  expect(splitGlobs('build\\, dist\\')).toEqual(['build\\', 'dist\\'])
  expect(splitGlobs(joinGlobs(['a, b.txt', 'c\\, d.txt']))).toEqual(['a[,] b.txt', 'c[,] d.txt'])
})

test('the two boxes make one list, and come back out of it', () => {
  const globs = combine(['*.js'], ['*.min.js', '!vendor/**'])
  expect(globs).toEqual(['*.js', '!*.min.js', '!vendor/**'])
  expect([included(globs), excluded(globs)]).toEqual([['*.js'], ['*.min.js', 'vendor/**']])
})
