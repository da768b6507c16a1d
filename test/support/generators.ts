import fc from 'fast-check'
import { newRule } from '@shared/model/recipe'

const r = String.raw
const words = (list) => fc.constantFrom(...list.split(' '))
const joined = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength }).map((parts) => parts.join(''))

/** `PERLPIE_SEED=7 PERLPIE_RUNS=20` searches elsewhere, and twenty times as long. */
export const seeded = (runs) => ({
  seed: Number(process.env.PERLPIE_SEED ?? 1),
  numRuns: Math.ceil(runs * Number(process.env.PERLPIE_RUNS ?? 1))
})

// Among them the Kelvin sign, a long s, ß and a ligature, which all fold to ASCII.
const piece = fc.oneof(
  { weight: 6, arbitrary: words('a b k s ss fi ask kiss ASK Kiss ab ba 1 42 _ - . ; "a" (b)') },
  { weight: 2, arbitrary: fc.constantFrom(' ', ' ', '\t', '\n', '\n', '\n\n') },
  { weight: 1, arbitrary: words('é É \u212A \u017F ß \uFB01 a\u017F\u212A 日 😀 \u00A0') }
)
export const lfText = joined(piece, 0, 24)

/** In one of the ways that people save files. */
export const savedText = fc.tuple(lfText, fc.nat(7)).map(([text, form]) => {
  if (form === 0) return text.replaceAll('\n', '\r\n')
  if (form === 1) return Buffer.from(`\uFEFF${text}`, 'utf16le')
  if (form === 2) return Buffer.concat([Buffer.from(`éé${text}`), Buffer.of(0xff), Buffer.from(text)])
  if (form === 3) return Buffer.from(text.replace(/[^\0-\xff]/g, 'è'), 'latin1')
  return form === 4 ? `\uFEFF${text}` : text
})

const atom = fc.oneof(
  { weight: 5, arbitrary: words(r`a b k s ss fi ask kiss ab 1 é ß \x{212A} \x61 \. ; " \Qa.\E \Qask\E \x20 \t`) },
  { weight: 3, arbitrary: words(r`. \w \W \d \s \S \h \N \n \R [ab] [^a] [a-k] [^\w\s] [\sk] [[:alpha:]] \p{Lu}`) }
)
const anchor = words(r`^ $ \A \z \Z \b \B (?i)`).map((text) => (text === '$' ? '(?:$)' : text))
const repeat = fc.oneof(
  { weight: 3, arbitrary: fc.constant('') },
  words('* + ? *? +? ++ {2} {1,2} {0,1} {,2} {\\Q2\\E}')
)

const { sequence } = fc.letrec((tie) => ({
  sequence: joined(tie('item'), 1, 3),
  item: fc.oneof(
    { maxDepth: 2 },
    { weight: 8, arbitrary: fc.tuple(atom, repeat).map((parts) => parts.join('')) },
    { weight: 2, arbitrary: anchor },
    fc.tuple(words('(?<= (?<!'), words(r`a ask \s`)).map(([open, body]) => `${open}${body})`),
    {
      weight: 2,
      arbitrary: fc
        .tuple(words('( ( (?: (?i: (?>'), tie('body'), fc.constantFrom('', '', '?', '+'))
        .map(([open, body, more]) => `${open}${body})${more}`)
    },
    fc.tuple(words('(?= (?!'), tie('body')).map(([open, body]) => `${open}${body})`)
  ),
  body: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((options) => options.join('|'))
}))

const pattern = fc.oneof(
  { weight: 4, arbitrary: sequence },
  fc.tuple(sequence, fc.constantFrom('|', r`\K`), sequence).map((parts) => parts.join('')),
  sequence.map((text) => `${text}$`),
  fc.tuple(sequence, atom).map(([group, between]) => `(${group})${between}?\\1`)
)

const replacement = fc.oneof(
  {
    weight: 4,
    arbitrary: joined(
      words(r`x ask é $1 \1 $& \U$&\E \u$& \Q$&\E \n \t $.`).map((text) =>
        text.startsWith('$') || text === r`\1` ? `${text}-` : text
      ),
      0,
      3
    ).map((text) => [text, ''])
  },
  fc.constantFrom('uc $&', 'length $&', '++$n', '$. . $&', 'reverse $&').map((code) => [code, 'e'])
)

const substitution = fc
  .tuple(pattern, replacement, fc.subarray([...'ggimsx']), fc.constantFrom('///', '~~~', '###', '{}{}'))
  .map(
    ([text, [after, code], flags, marks]) =>
      `s${marks[0]}${text}${marks.slice(1, -1)}${after}${marks.at(-1)}${[...new Set(flags)].join('')}${code}`
  )

const program = fc.oneof(
  { weight: 6, arbitrary: substitution },
  fc
    .tuple(
      substitution,
      fc.constantFrom(' if /a/ .. /b/', ' unless $. % 2', ' or $_ = "none\\n"', '; print if /k/', '; tr/a-k/A-K/')
    )
    .map((parts) => parts.join(''))
)

const rule = fc
  .record({ program, mode: fc.constantFrom('line', 'line', 'line', 'file', 'paragraph') })
  .map((fields) => newRule('perl', { ...fields, id: `${fields.mode} ${fields.program}`, squeeze: true }))

export const rules = fc.uniqueArray(rule, { minLength: 1, maxLength: 3, size: 'xsmall', selector: ({ id }) => id })

const sought = words(r`ask kiss a ^a b$ \d+ (k)i ss\b \Aask é ^$ (\w)\1`)
const match = fc.tuple(sought, fc.constantFrom('', '', '', 'i', 'g')).map(([text, flags]) => `/${text}/${flags}`)
const change = fc
  .tuple(sought, words(r`X ask $. $1- $n- \n ${'$'}{last}`), fc.constantFrom('', 'g', 'gi'))
  .map(([text, after, flags]) => `s/${text}/${after}/${flags}`)
const choose = (...options) => fc.constantFrom(...options)
const filled = (templates, ...parts) =>
  fc.tuple(choose(...templates), ...parts).map(([template, ...all]) => template.replace(/<(\d)>/g, (_, at) => all[at]))

const { statements } = fc.letrec((tie) => ({
  test: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: match },
    change,
    {
      weight: 2,
      arbitrary: choose(
        '$. == 2',
        '$. > 2',
        '$. < 3',
        '$. % 2',
        'eof',
        '$in',
        '$n > 1',
        '$1',
        'length > 3',
        '$seen{$_}',
        '(2 .. 3)',
        '!$seen{$_}++',
        '$_ !~ /k/',
        'm?a?'
      )
    },
    {
      weight: 3,
      arbitrary: filled(
        [
          '!<0>',
          '(not <0>)',
          '<0> && <1>',
          '<0> || <1>',
          '(<0> and <1>)',
          '(<0> .. <1>)',
          '(<0> ... <1>)',
          '(<0> ? <1> : 0)'
        ],
        tie('test'),
        tie('test')
      )
    }
  ),
  action: fc.oneof(
    { weight: 5, arbitrary: change },
    { weight: 2, arbitrary: choose('next', 'print', '$_ = ""', '$n++', '$in = 1') },
    choose(
      '$in = 0',
      '$last = $_',
      '$_ = "$.:$_"',
      '$_ .= $1',
      r`print "new\n"`,
      'chomp',
      'last',
      'tr/a/A/',
      '$_ .= <>',
      '$. = 7',
      '$/ = "k"',
      '$\\ = "!"',
      'my $x = uc',
      '($last = $_) =~ s/a/b/',
      'die "no"',
      'push @all, $_',
      '$_ = "@all"',
      'warn "so"',
      'undef $_',
      'substr($_, 0, 1) = "Z"',
      'close ARGV',
      '$n = 1 / ($. - 2)'
    )
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    { weight: 2, arbitrary: change },
    {
      weight: 6,
      arbitrary: filled(
        ['<1> if <0>', '<1> if <0>', '<1> unless <0>', '<0> and <1>', '<0> or <1>'],
        tie('test'),
        tie('action')
      )
    },
    tie('action'),
    filled(
      [
        'if (<0>) { <1> }',
        'unless (<0>) { <1> } else { <2> }',
        'if (<0>) { <1> } elsif (/b/) { <2> }',
        '<0> and do { <1> }',
        '{ <1> }'
      ],
      tie('test'),
      tie('statements'),
      tie('statements')
    )
  ),
  statements: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((all) => all.join('; '))
}))

/** One-liners of several statements, with state, ranges, `print`, `next` and `BEGIN`. Most can be proved to skip some text. */
export const programRule = fc
  .record({
    start: choose(
      '',
      '',
      '',
      '',
      'BEGIN { $n = 5 } ',
      'BEGIN { $in = 1 } ',
      'BEGIN { print "hi" } ',
      'BEGIN { $/ = "s" } '
    ),
    statements,
    end: choose('', '', '', '', '', '; close ARGV if eof', '; END { print $. }'),
    printing: choose('', '', '', '', '; print', '; print unless /kiss/'),
    mode: choose('line', 'line', 'line', 'line', 'line', 'file', 'paragraph')
  })
  .map(({ start, statements: body, end, printing, mode }) => {
    const program = start + body + printing + end
    return newRule('perl', { id: `${mode} ${program}`, program, mode, autoPrint: printing === '' })
  })

/** Files named 0.txt, 1.txt and so on. */
export const filesOf = (content, count) =>
  fc
    .array(content, { minLength: count, maxLength: count })
    .map((all) => Object.fromEntries(all.map((each, index) => [`${index}.txt`, each])))
