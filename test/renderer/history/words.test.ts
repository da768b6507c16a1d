import { expect, test } from 'vitest'
import { plainTitle } from '../../../src/renderer/history/words'

test.each([
  ['Fill {{NAME}}', 'Fill in placeholders like {{NAME}}'],
  ['a → b · Fill __NAME__ · c → d', 'a → b · Fill in placeholders like __NAME__ · c → d'],
  ['Fill NAME → 1', 'Fill NAME → 1'],
  ['Fill in the NAME', 'Fill in the NAME']
])('the title %s is put in plain words', (stored, shown) => expect(plainTitle(stored)).toBe(shown))
