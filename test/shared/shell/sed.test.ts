import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseCommand } from '@shared/shell/parse'
import { quoteWord } from '@shared/shell/word'
import { hasGnuTools } from '../../support/bash'
import { useEngine } from '../../support/engine'
import { seeded } from '../../support/generators'

const { engine } = useEngine()
const oneOf = (list) => fc.constantFrom(...list.split(' '))
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))
const maybe = (part) => fc.oneof(fc.constant(''), part)

// No two neighbours can match the same character, so sed's longest match is also Perl's first.
const repeated = (atoms) => maybe(joined(oneOf(atoms), maybe(oneOf('* \\+ \\? \\{2\\}'))))
const pattern = joined(
  maybe(oneOf('^ \\<')),
  repeated('a [ab] \\(a\\) \\w'),
  repeated(', \\s \\W [^ab]'),
  maybe(oneOf('$ .*'))
).filter(Boolean)
const replacement = maybe(oneOf('x <&> \\n \\U&x a\\tb'))
const single = oneOf('1 2 $ /a/ /^$/ /b,/ 2~2')
const address = joined(fc.oneof(single, joined(oneOf('1 2 /a/ /b/'), oneOf(',3 ,$ ,/a/ ,+1'))), maybe(oneOf('!')))
const substitution = joined(oneOf('s/'), pattern, oneOf('/'), replacement, oneOf('/ /g /g /2 /2g /p'))
const command = joined(maybe(address), fc.oneof(substitution, substitution, oneOf('d p y/ab/ba/ aA iI cC')))
const script = fc.array(command, { minLength: 1, maxLength: 3 }).map((commands) => commands.join('\n'))

const text = 'aa b,a\n\nb, ab  \n,\n a\nbb,,a\n'

test.runIf(hasGnuTools)('generated scripts give what GNU sed gives', async () => {
  await fc.assert(
    fc.asyncProperty(script, async (source) => {
      const { recipe } = parseCommand(`sed -i ${quoteWord(source)}`)
      const programs = recipe.rules.map((rule) => rule.program).join('\n')
      const wanted = execFileSync('sed', [source], { input: text, encoding: 'utf8' })
      expect((await engine.trial(recipe, text)).output, programs).toBe(wanted)
    }),
    seeded(300)
  )
})
