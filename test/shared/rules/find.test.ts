import fc from 'fast-check'
import { expect, test } from 'vitest'
import { newRule } from '@shared/model/recipe'
import { noConditions } from '@shared/rules/find'
import { seeded } from '../../support/generators'
import { run } from '../../support/trial'

const anyCase = (find, more = {}) => newRule('find', { find, replace: '#', ignoreCase: true, ...more })

test.each([
  ['Maße', {}, 'MAẞE maße Masse MASSE', '# # Masse MASSE'],
  ['Masse', { word: true }, 'Maße MASSE ämasse', 'Maße # ämasse'],
  ['file', {}, 'ﬁle FILE', 'ﬁle #'],
  ['και', {}, 'κᾳ ΚΑΙ', 'κᾳ #'],
  ['x', { only: { ...noConditions, containing: 'Busse' } }, 'x Buße\nx BUSSE\n', 'x Buße\n# BUSSE\n'],
  ['Maße', { regex: true }, 'Masse', '#']
])('ignoring case, %s with %j', async (find, more, before, after) => {
  expect(await run(anyCase(find, more), before)).toBe(after)
})

test('forms and tables ignore case as JavaScript does, which compares letter with letter', async () => {
  const unit = fc.constantFrom(...'sSßẞtfFiIlﬁﬂﬆﬀİıαΑιΙᾳᾼΐևեւԵσςΣéÉjǰ\u030c\u0307\u0308\u0301')
  const texts = fc.uniqueArray(fc.string({ unit, minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 6 })
  const law = async (olds, filler) => {
    const input = [filler, ...olds.flatMap((old) => [old, old.toUpperCase(), old.toUpperCase().toLowerCase()])].join(
      ' '
    )
    const longestFirst = olds.toSorted((one, other) => other.length - one.length)
    const table = newRule('table', { pairs: olds.map((old) => [old, '#']), ignoreCase: true })
    expect(await run(table, input)).toBe(input.replace(new RegExp(longestFirst.join('|'), 'giu'), '#'))
    expect(await run(anyCase(olds[0]), input)).toBe(input.replace(new RegExp(olds[0], 'giu'), '#'))
  }
  await fc.assert(fc.asyncProperty(texts, fc.string({ unit, minLength: 40 }), law), seeded(100))
})
