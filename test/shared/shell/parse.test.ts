import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseCommand } from '@shared/shell/parse'
import { looksLikeCommand } from '@shared/shell/recognize'
import { quoteWord } from '@shared/shell/word'
import { UserError } from '@shared/model/errors'
import { plainSubstitution } from '@shared/perl/substitution'
import { withValues } from '@shared/inputs/variables'
import { bash, hasGnuTools } from '../../support/bash'
import { useEngine, variablesOf } from '../../support/engine'
import { seeded } from '../../support/generators'

const r = String.raw
const { engine } = useEngine()
const programsOf = (line) => parseCommand(line).recipe.rules.map((rule) => rule.program)
const noticesOf = (line) => parseCommand(line).notices.map((notice) => notice.code)

test('a command becomes rules, a mode, variables, filters and a backup', () => {
  expect(parseCommand(`$ sudo KEY=1 perl -0777 -i.orig -spe 's/a/$b/' -- -b=2 src/a.c`)).toMatchObject({
    backup: '.orig',
    notices: [],
    recipe: {
      rules: [{ kind: 'perl', program: 's/a/$b/', mode: 'file', autoPrint: true }],
      variables: variablesOf({ KEY: '1', b: '2' }),
      filters: { paths: ['src/a.c'], globs: [] },
      printOnly: false
    }
  })
})

test.each([
  [`sed -i '' 's/a/b/' f`, undefined],
  [`sed -i .bak 's/a/b/' f`, '.bak'],
  [`sed -i '' -e 's/a/b/' f`, undefined],
  [`LC_ALL=C perl -pi'*.old' -e 's/a/b/' f`, '.old']
])('the backup extension of %s', (line, backup) => {
  const recipe = { rules: [{ program: 's/a/b/' }], variables: [], filters: { paths: ['f'] } }
  expect(parseCommand(line)).toMatchObject({ backup, recipe })
})

test.each([
  `perl -w -CSD -Mutf8 -Mwarnings -0777 -pi -E 's/a/b/g' f`,
  `perl -pi -e 'BEGIN { $old = shift } s/$old/b/' a f`,
  `sed -i -e 's/[[:space:]]*$//' -e 's/[^a]/b/g' f`,
  `sed -i "s/$old/$new/g" f`
])('a lone substitution stays one: %s', (line) => {
  for (const program of programsOf(line)) expect(plainSubstitution(program)).not.toBeNull()
})

describe('shell variables', () => {
  test.each([
    `perl -pi -e "s/$old/$new/g" f`,
    `perl -pi -e 's{'"$old"'}{'\${new}'}g' f`,
    r`perl -pi -e "s/\Q$old\E/'$new'/ge" f`,
    `A="$old" B=$new perl -pi -e 's/\\Q$ENV{A}/$ENV{B}/g' f`,
    r`perl -pi -e 'BEGIN { ($x, $y) = (shift, shift) } s/\Q$x/$y/g' "$old" "$new" f`,
    `sed -i "s/$old/$new/g" f`,
    `sed -Ei "s|($old)|$new|g" f`
  ])('have no value until they are filled in, and are then data: %s', async (line) => {
    const { recipe } = parseCommand(line)
    expect(recipe.variables).toEqual(variablesOf({ old: null, new: null }))
    const values = { old: 'x+y/z=|.(', new: r`../a/b&\1$x@y'"` }
    const trial = await engine.trial(withValues(recipe, variablesOf(values)), `<${values.old}> xxy/z=\n`)
    expect(trial).toMatchObject({ output: `<${values.new}> xxy/z=\n`, unset: [] })
  })

  test.each([
    [r`s/(a)/$1${'${1}'}0/`, '$1 and ${1}'],
    ['$_ = uc $ENV{X}', '$_ and $ENV'],
    ['s/a/++$n/e', '$n']
  ])('that were meant for Perl are kept for it, with a notice: %s', (program, names) => {
    const { recipe, notices } = parseCommand(`perl -pi -e "${program}" f`)
    expect(recipe).toMatchObject({ rules: [{ program }], variables: [] })
    expect(notices).toMatchObject([{ code: 'shell-ate-variable', message: expect.stringContaining(names) }])
  })

  test('$1 with nothing captured is an argument of a script', () => {
    const { recipe, notices } = parseCommand('perl -pi -e "s/a/$1/" f')
    expect(recipe).toMatchObject({ rules: [{ program: 's/a/$arg1/' }], variables: [{ name: 'arg1', value: null }] })
    expect(notices).toMatchObject([{ code: 'shell-argument' }])
  })
})

test.each([
  [`perl -pi -e 's/a/++$n/e' *.c`, ['carry']],
  [`find . -exec perl -pi -e 's/a/b/ if 1..3' {} +`, ['carry']],
  [`perl -pi -e 's/a/++$n/e' one.c`, []],
  [`perl -pi -e 's/a/b/' *.c`, []],
  [`perl -i -lane 'my $n = @F; print "@F[1..$n]"' *.c`, []],
  [`perl -pi -e 'print $.; close ARGV if eof' *.c`, []],
  [`find . -exec perl -pi -e 's/a/++$n/e' {} \\;`, []],
  [`sed -i 1d *.c`, []],
  [`cat f | perl -pi -e 's/a/b/'`, ['print-only']],
  [`sed -ie 's/a/b/' f`, ['backup-name']],
  [`perl -pi'old/*' -e 's/a/b/' f`, ['backup-name']],
  [r`sed -Ei 's/\d+//' f`, ['sed-digit']],
  [`sed -Ei 's/([a-c]|[a-z]+,)+//' f`, ['sed-alternatives']]
])('the notices of %s', (line, codes) => expect(noticesOf(line)).toEqual(codes))

test.each([
  [`perl -pe 's/a/b/' f > g`, 'redirection “> g”'],
  [`perl -pe 's/a/b/' <f`, 'redirection “<f”'],
  ['perl -pi -e "s/a/$(whoami)/" f', 'Command substitution, $(whoami)'],
  ['perl -pi -e "s/a/`whoami`/" f', 'Command substitution'],
  [`X=$(whoami) perl -pi -e 's/a/b/' f`, 'Command substitution'],
  [`perl -pi -e 's/a/b/' $(cat list)`, 'Command substitution'],
  ['perl -pi -e "s/a/$((1 + 1))/" f', 'arithmetic'],
  ['sed -i "s/a/${x//a/b}/" f', '${x//a/b}'],
  [`perl -pi -e 's/a/b/' f; rm f`, '“rm”'],
  [`perl -pe 's/a/b/' f | tee f`, '“tee”'],
  [`awk '{print $1}' f`, '“awk”'],
  [`echo a | perl -pe 's/a/b/'`, '“echo”'],
  [`ls | xargs sed -i 's/a/b/'`, '“ls”'],
  [`perl -pi -e 's/a/b/ f`, 'single quote'],
  ['perl -pi -e ‘s/a/b/’ f', 'typographic'],
  [`perl -pie 's/a/b/' f`, 'perl -pi -e'],
  [`perl -i -e 's/a/b/' f`, '-p'],
  ['perl -pi fix.pl f', 'fix.pl'],
  [`perl -Ilib -pi -e 's/a/b/' f`, '-I'],
  [`perl -pi -e 's/a/$ARGV[0]/' f`, 'arguments'],
  ['perl -pi -e "$program" f', '$program'],
  ['perl -pi -e "tr/$from/$to/" f', '$from'],
  ['perl -pi -e "s/a/b/$flags" f', '$flags'],
  [`sed -i 's/a/b/' "$file"`, '$file'],
  [`sed -i 's/a/b/' ~/f`, 'home folder'],
  [`sed -i 's/a/b/' /etc/*.conf`, 'project’s folder'],
  [`find . -mtime -1 -exec sed -i 's/a/b/' {} +`, '-mtime'],
  [`find . -name '*.c' -delete`, '-delete'],
  [`sed -i '1!G;h;$!d' f`, '“G” command, which uses the hold space'],
  [`sed -i '/a/r other' f`, '“r” command'],
  [`sed -i 's/a/date/e' f`, '“e” flag'],
  [`sed -i 's/a/b/w out' f`, '“w” flag'],
  ['sed -i -f script.sed f', '-f'],
  [r`sed -i 's/(a)/\1/' f`, 'no such group'],
  [`sed -Ei 's/(?:a)/b/' f`, '(?:…)'],
  [`sed -i 's/a/b/c/' f`, 'delimiter'],
  ['sed -i "2,$d" f', 'single quotes'],
  ['', 'no perl or sed command'],
  [`perl -pe ${'x'.repeat(30_000)}`, 'longer than']
])('refused by name: %# %s', (line, name) => {
  expect(() => parseCommand(line)).toThrow(UserError)
  expect(() => parseCommand(line)).toThrow(name)
})

test.each(['perl', 'perl is fine', 'sed do eiusmod', 'find the cat', 's/a/b/', 'use perl -e', 'x = 1', 'cat food'])(
  'ordinary text is not taken for a command: %s',
  (text) => expect(looksLikeCommand(text)).toBe(false)
)

describe('for any input', () => {
  const char = fc.constantFrom(...'ab1 \t\n\'"\\$`!*?[]{}()<>|&;#~=%-é😀')
  const texts = fc.array(fc.string({ unit: char }), { minLength: 1, maxLength: 4 })
  const quotings = [
    quoteWord,
    (text) => `"${text.replace(/["\\$`]/g, '\\$&')}"`,
    (text) => `$'${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\x09')}'`,
    (text) => `''${text.replace(/[^]/gu, (one) => (one === '\n' ? "'\n'" : `\\${one}`))}`
  ]
  const quoted = fc.tuple(texts, fc.array(fc.constantFrom(...quotings), { minLength: 4, maxLength: 4 }))
  const lineOf = ([words, ways]) => words.map((word, index) => ways[index](word)).join(' ')

  test('quoting round-trips', () => {
    fc.assert(
      fc.property(quoted, (input) => {
        const shifts = input[0].map((_, index) => `$v${index} = shift`).join('; ')
        const { recipe } = parseCommand(`perl -pi -e 'BEGIN { ${shifts} } 1' -- ${lineOf(input)}`)
        expect(recipe.variables.map(({ value }) => value)).toEqual(input[0])
      }),
      seeded(2000)
    )
  })

  test.runIf(hasGnuTools)('bash reads those quotings as the same words', () => {
    const inputs = fc.sample(quoted, seeded(300))
    const printed = bash(inputs.map((input) => `printf '%s\\0' ${lineOf(input)}`).join('\n'), '.')
    expect(printed.split('\0').slice(0, -1)).toEqual(inputs.flatMap(([words]) => words))
  })

  test('the parser gives a recipe or a UserError', () => {
    const pieces = r`perl sed find xargs grep cat for do done in -pi -e -i -E -s -0777 -F -M -l -- -name -o -path -prune -exec -rl ! \( \) {} \; + | ; && ' " $' $( ) ${'` ${'} } $x $1 X= s/ / , { [ ] [[: :]] ( \ \1 & * . ^ $ a d y/ BEGIN{ shift __proto__ ${'\ufdd0'}`
    const soup = fc.array(fc.constantFrom(...pieces.split(' '), ' ', ' ', '\n'), { maxLength: 25, size: 'max' })
    const text = fc.oneof(
      soup.map((parts) => parts.join('')),
      soup.map((parts) => parts.join(' ')),
      fc.string({ unit: 'binary' })
    )
    const frames = [
      '…',
      'perl …',
      'sed …',
      "sed -i '…'",
      'sed -Ei "s/…/&/"',
      'perl -pi -e "…"',
      'find . … | xargs sed -i 1d'
    ]
    fc.assert(
      fc.property(fc.constantFrom(...frames), text, (frame, inside) => {
        const line = frame.split('…').join(inside)
        if (/^(?:perl -|sed -)/.test(frame)) expect(looksLikeCommand(line)).toBe(true)
        try {
          expect(JSON.stringify(parseCommand(line))).not.toMatch(/[\ufdd0-\ufdd3]/)
        } catch (error) {
          if (!(error instanceof UserError)) throw error
        }
      }),
      seeded(10_000)
    )
  })

  test.each([
    '(',
    '$(',
    '! ',
    '\\( ',
    '{',
    '[',
    '[[:',
    'a=',
    'a=b ',
    '\\(a',
    "''",
    'a*',
    '$a',
    '-name a -o ',
    '#\n',
    ' '
  ])('nor does a long run of %j crash or hang it', (piece) => {
    const run = piece.repeat(19_000 / piece.length)
    for (const line of [run, `find . ${run}`, `sed -i '${run}'`, `sed -Ei 's/${run}/a/'`, `perl -pe "${run}"`]) {
      expect(looksLikeCommand(line)).toBe(/^(?:sed|perl) /.test(line))
      try {
        expect(parseCommand(line).recipe.rules).toHaveLength(1)
      } catch (error) {
        if (!(error instanceof UserError)) throw error
      }
    }
  })
})
