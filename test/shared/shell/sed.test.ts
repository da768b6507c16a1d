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

// Every loop reads a line or shortens the text, so each script ends.
const branch = fc.oneof(
  oneOf('N {$!N;} P D n b bend tend Tend s/\\n/+/ s/a/x/ s/,$//p'),
  oneOf('{N;s/b\\n//;} {:loop;N;/,/!bloop;} {:more;s/b,*//;tmore;}')
)
const branching = fc
  .tuple(
    fc.array(fc.oneof(command, joined(maybe(address), branch), joined(maybe(address), branch)), {
      minLength: 1,
      maxLength: 4
    }),
    maybe(command)
  )
  .map(([commands, last]) => [...commands, ':end', last].join('\n'))
  .filter((source) => !(source.includes('D') && /\/\\n\/[g2p]*$/m.test(source)) && !/(:loop|:more)[^]*\1/.test(source))

// These can match in several ways at one place.
const atom = joined(oneOf('a a b b , [ab] .'), oneOf('   * \\?'))
const atoms = fc.array(atom, { maxLength: 3 }).map((texts) => texts.join(''))
const group = joined(
  oneOf('\\('),
  fc.array(atoms, { minLength: 1, maxLength: 3 }).map((options) => options.join('\\|')),
  oneOf('\\) \\) \\)\\?')
)
const choosing = joined(oneOf('s/'), atoms, group, maybe(group), atoms, oneOf('/<&|\\1>/ /<&>/g'))

const text = 'aa b,a\n\nb, ab  \n,\n a\nbb,,a\n'

test.runIf(hasGnuTools).each([
  ['scripts', script, text, 300],
  ['scripts with branches', fc.oneof(branching, joined(maybe(address), oneOf('b\n'), script)), text, 150],
  ['patterns with choices', choosing, `${text}abab,ba,aab\n`, 150],
  ['scripts that join lines, on a text with no last line break', branching, text.trimEnd(), 50]
])('generated %s give what GNU sed gives', async (_, scripts, input, runs) => {
  await fc.assert(
    fc.asyncProperty(scripts, async (source) => {
      const { recipe } = parseCommand(`sed -i ${quoteWord(source)}`)
      const programs = recipe.rules.map((rule) => rule.program).join('\n')
      const wanted = execFileSync('sed', [source], { input, encoding: 'utf8', timeout: 5000 })
      expect((await engine.trial(recipe, input)).output, programs).toBe(wanted)
    }),
    seeded(runs)
  )
})
