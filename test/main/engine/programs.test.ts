import { describe, expect, test } from 'vitest'
import { newRule } from '@shared/model/recipe'
import { noConditions } from '@shared/rules/find'
import { resultOf, useEngine, variablesOf } from '../../support/engine'

const { change, preview } = useEngine()
const r = String.raw
const perl = (program, more) => newRule('perl', { program, ...more })
const form = (find, replace, more) => newRule('find', { find, replace, ...more })
const only = (conditions) => ({ only: { ...noConditions, ...conditions } })

describe('a substitution gives one hunk per match', () => {
  test.each([
    ['s/o/0/g', 'foo\nno\n', ['o→0', 'o→0', 'o→0']],
    ['s/[ab]/b/g', 'ab\n', ['a→b']],
    [r`s/id=\K\d+/$& * 2/ge`, 'id=4 id=21\n', ['4→8', '21→42']],
    [r`s/(\w)(\w)/\2\1/g`, 'abcd\n', ['ab→ba', 'cd→dc']],
    [r`s'(a)'$1\n'`, 'a\n', [r`a→$1\n`]],
    ['s{a} # why\n {b}gx; # done', 'aa\n', ['a→b', 'a→b']],
    ['s&a&b\\&&g', 'aa\n', ['a→b&', 'a→b&']],
    ['s#/#|#g', '/ /\n', ['/→|', '/→|']],
    ['$_ =~ s/a/b/g', 'aa\n', ['a→b', 'a→b']],
    [r`s/\d/$& \/ 2/ge`, '4 8\n', ['4→2', '8→4']],
    [r`s/<(.*?)>/$1/gee`, '<1+1> <2*3>\n', ['<1+1>→2', '<2*3>→6']],
    [r`s/x/state $n++/ge`, 'x\nx x\n', ['x→0', 'x→1', 'x→2']],
    [r`s/x/$./g`, 'a\nx\nb\nx\n', ['x→2', 'x→4']],
    [r`s/(?<w>é+)/\U$+{w}/g`, '😀é éé\n', ['é→É', 'éé→ÉÉ']],
    [r`s/\z/!/`, 'a\nb', ['→!', '→!']]
  ])('%s', async (rule, text, hunks) => {
    expect(await change(text, rule)).toMatchObject({ hunks, problem: undefined })
  })
})

describe('any other program gives small hunks, one per changed line', () => {
  test.each([
    ['tr/ab/ba/', 'a\nb\na\n', ['a→b', 'b→a', 'a→b']],
    ['$_ = ucfirst', 'one\nTwo\nété\n', ['o→O', 'é→É']],
    ['$_ = /^#/ ? "" : uc', '#a\nb\n#c\nd\n', ['#a\n→', 'b→B', '#c\n→', 'd→D']],
    [r`print "top\n" if $. == 1`, 'a\nb\n', ['→top\n']],
    [r`$_ .= "end\n" if eof`, 'a\nb\n', ['→end\n']],
    [r`1 while s/(\d)(\d{3})\b/$1,$2/`, '1234567\n', ['234→,234,']],
    [r`s/a/print "<"; "b"/e`, 'xa\n', ['xa→<xb']],
    ['last if /stop/', 'a\nstop\nb\n', ['stop\nb\n→']],
    ['BEGIN { $/ = ";" } s/^ //', 'a; b; c', [' →', ' →']]
  ])('%s', async (rule, text, hunks) => {
    const result = await change(text, rule)
    expect(result.problem).toBeUndefined()
    expect(result.hunks).toEqual(hunks)
  })

  test('lines that are held back and printed later are no change', async () => {
    const rule = perl('print $held if $. > 1 && !/^x/; $held = $_; print if eof', { autoPrint: false })
    expect((await change('one\ntwo\nthree\nx\nfour\nfive\n', rule)).hunks).toEqual(['three\n→'])
  })

  test('a whole file with thousands of changed and dropped lines', async () => {
    const lines = Array.from(
      { length: 9000 },
      (_, index) => `${['keep', 'drop', 'keep', 'edit'][index % 4]} ${index}\n`
    )
    const { hunks } = await change(lines.join(''), perl(r`s/^drop.*\n//gm; s/edit/done/g`, { mode: 'file' }))
    expect(hunks).toHaveLength(4500)
  })
})

describe('state', () => {
  const files = { 'a.txt': 'x\nx\n', 'b.txt': 'x\n' }
  const both = async (rule, options) => {
    const plan = await preview(files, rule, options)
    return `${resultOf(plan, 'a.txt')}|${resultOf(plan, 'b.txt')}`.replaceAll('\n', ' ')
  }

  test.each([
    ['s/x/++$n/e', '1 2 |1 ', '1 2 |3 '],
    ['s/x/++$main::n . ++$My::n/e', '11 22 |11 ', '11 22 |33 '],
    ['s/x/$./', '1 2 |1 ', '1 2 |3 '],
    ['s/x/$./; close ARGV if eof', '1 2 |1 ', '1 2 |1 '],
    ['s/x/y/ if 2 .. 3', 'x y |x ', 'x y |y '],
    ['BEGIN { $n = 5 } s/x/$n++/e', '5 6 |5 ', '5 6 |7 '],
    ['INIT { $n = 5 } s/x/$n++/e', '5 6 |5 ', '5 6 |7 '],
    ['s/x/y/ if eof()', 'x y |y ', 'x x |y '],
    ['s/x/$ARGV/; $\\ = "!"', 'a.txt !a.txt !|b.txt !', 'a.txt !a.txt !|b.txt !']
  ])('%s starts afresh in each file unless carried', async (rule, fresh, carried) => {
    expect(await both(rule)).toBe(fresh)
    expect(await both(rule, { carry: true })).toBe(carried)
  })

  test('what BEGIN and END print is shown and not written', async () => {
    const plan = await preview(files, 'BEGIN { print "start" } $n++; s/END {//; END { say " $n" }')
    expect(plan.files).toEqual([])
    expect(plan.printed).toEqual([
      { path: 'a.txt', text: 'start 2\n' },
      { path: 'b.txt', text: 'start 1\n' }
    ])
  })
})

describe('line endings', () => {
  test.each([
    ['s/$/;/', 'a\r\nb\nc', 'a;\r\nb;\nc;'],
    [r`s/(.*)\n/[$1]\n/`, 'a\r\nb\nc\n', '[a]\r\n[b]\n[c]\n'],
    [r`s/,/\n/`, 'a,b\rc\r', 'a\rb\rc\r'],
    [r`s/,/\n/`, 'a,b\r\nc\nd\n', 'a\nb\r\nc\nd\n'],
    [r`s/^b/B/`, 'a\rb\n', 'a\rb\n'],
    [r`s/\r?\n/\r\n/`, 'a\nb\r\n', 'a\r\nb\r\n'],
    [r`s/;\r?\n/\n/`, 'a;\r\n', 'a\r\n'],
    [r`tr/\015//d`, 'a\r\n', 'a\n'],
    [[r`s/\r$//`, r`s/,/\n/`], 'a,b\r\n', 'a\nb\n'],
    [perl(r`s/.*/\U$&/s`, { mode: 'file' }), 'a\r\nb\nc\r\n', 'A\r\nB\nC\r\n'],
    [perl(r`s/a\nb\nc\nd\n/new\nb\nc\n/`, { mode: 'file' }), 'a\r\nb\nc\r\nd\r\n', 'new\r\nb\nc\r\n'],
    [perl(r`s/\n/|/`, { rawEndings: true }), 'a\r\n', 'a\r|']
  ])('%j on %j', async (rules, before, after) => {
    expect((await change(before, rules)).text).toBe(after)
  })

  test('a value saved with CRLF takes the endings of the file', async () => {
    const options = { variables: variablesOf({ v: '1\r\n2' }) }
    expect((await change('x\r\n', 's/x/$v/', options)).text).toBe('1\r\n2\r\n')
    expect((await change('x\n', 's/x/$v/', options)).text).toBe('1\n2\n')
  })
})

describe('paragraphs', () => {
  const text = '\n\none\n\n\n\ntwo\nthree\n\n\n'
  test('keep the blank lines between them', async () => {
    expect((await change(text, perl(r`s/\A\w/\u$&/`, { mode: 'paragraph' }))).hunks).toEqual(['o→O', 't→T'])
    expect((await change(text, perl('$_ = "$.$_"', { mode: 'paragraph' }))).text).toBe(
      '\n\n1one\n\n\n\n2two\nthree\n\n\n'
    )
  })
  test('unless squeezed', async () => {
    expect((await change(text, perl('s/o/0/', { mode: 'paragraph', squeeze: true }))).text).toBe(
      '0ne\n\ntw0\nthree\n\n'
    )
  })
})

describe('several rules', () => {
  test('edits that overlap become one hunk, and others stay apart', async () => {
    expect((await change('ab cd\n', ['s/a/xy/', 's/yb/Z/', 's/d/D/'])).hunks).toEqual(['ab→xZ', 'd→D'])
  })
  test('a change that a later rule takes back is no hunk', async () => {
    expect((await change('a\n', ['s/a/b/', 's/b/a/'])).plan.files).toEqual([])
  })
})

describe('the form', () => {
  const text = 'x 1\nfrom x\nx 2 x\nto\nx 3\n'
  test.each([
    [form('$a[0]/\\', '@b$1\\n/'), '$a[0]/\\\n', '@b$1\\n/\n'],
    [form('->id', '.key', { word: true }), 'a->id a->idx\n', 'a.key a->idx\n'],
    [form('ÉTÉ', 'x', { ignoreCase: true }), 'été\n', 'x\n'],
    [form('a|b/', '<$&/>', { regex: true, word: true }), 'a ab b/ \n', '<a/> ab <b//> \n'],
    [form('a\r\nb', 'c'), 'a\r\nb\r\n', 'c\r\n'],
    [form('x', 'y', only({ containing: '2' })), text, 'x 1\nfrom x\ny 2 y\nto\nx 3\n'],
    [form('x', 'y', only({ lacking: '2' })), text, 'y 1\nfrom y\nx 2 x\nto\ny 3\n'],
    [form('x', 'y', only({ from: 'from', to: 'to' })), text, 'x 1\nfrom y\ny 2 y\nto\nx 3\n'],
    [form('x', 'y', only({ from: 'from', to: 'to', pick: 'last' })), text, 'x 1\nfrom x\nx 2 y\nto\nx 3\n'],
    [form('x', 'y', only({ to: 'from', lacking: '1' })), text, 'x 1\nfrom y\nx 2 x\nto\nx 3\n'],
    [form('x', 'y', only({ from: '--', to: '--' })), 'x\n--\nx\n--\nx\n', 'x\n--\ny\n--\nx\n'],
    [form('x', 'y', only({ pick: 'first' })), text, 'y 1\nfrom x\nx 2 x\nto\nx 3\n']
  ])('%#', async (rule, before, after) => {
    expect(await change(before, rule)).toMatchObject({ text: after, problem: undefined })
  })
})

describe('bytes', () => {
  test('are not letters, and the BOM is among them', async () => {
    expect((await change('\uFEFFé\u00A0a\n', r`s/\xC2\xA0/ /; s/^\xEF\xBB\xBF//; s/\w/X/`, { bytes: true })).text).toBe(
      'é X\n'
    )
    expect((await change('é\n', 's/é/$v/', { bytes: true, variables: variablesOf({ v: 'ü' }) })).text).toBe('ü\n')
  })
  test('half a character is refused', async () => {
    expect((await change('a\n', 's/a/chr 0xD800/e')).problem).toMatch(/not a Unicode character/)
  })
})

describe('a rule that does not compile', () => {
  test.each([
    [perl('s/a(b/c/'), /Unmatched \(/, 'program', '('],
    [perl('s/a/b/;\n$x = = 1;'), /syntax error at line 2/, 'program', '= ='],
    [form('a/b[c', '', { regex: true }), /Unmatched \[/, 'find', '['],
    [perl('use No::Such;'), /No::Such is not available/, 'program', 'use No::Such;'],
    [perl(r`s/\N{SNOWMAN}//`), /by name/, 'program', r`s/\N{SNOWMAN}//`],
    [perl('use POSIX "uname";'), /POSIX::uname is not available/, 'program', 'use POSIX "uname";']
  ])('%# has a reason and a place', async (rule, message, field, text) => {
    const { errors, files } = await preview({ 'a.txt': 'a\n' }, ['s/a/b/', rule])
    expect(files).toEqual([])
    expect(errors).toMatchObject([{ ruleId: rule.id, message: expect.stringMatching(message), place: { field } }])
    expect(rule[field].slice(errors[0].place.from, errors[0].place.to)).toBe(text)
  })
})

describe('a variable that nothing sets', () => {
  const unset = async (rule, text = 'x $who {A}\n') =>
    (await change(text, rule, { variables: variablesOf({ set: '1', empty: '', open: null }) })).plan.unset.map(
      ({ written }) => written
    )

  test.each([
    ['s/x/$name/', '$name'],
    ['s/x/${open}s/', '$open'],
    ['s/$old/y/', '$old'],
    ['s/x/me@example.org/', '@example'],
    ['s/x/$key=$set/ if /x/', '$key'],
    ['s/x/$row[0]/', '$row'],
    ['my $v = $ENV{NOPE}; s/x/$v/', '$ENV{NOPE}'],
    ['BEGIN { $v = $ENV{NOPE} } s/x/$v/', '$ENV{NOPE}'],
    ['BEGIN { $v = shift } s/x/$v/', '@ARGV'],
    ['s/x/$ARGV[0]/', '@ARGV'],
    ['s/x/$name/ if $name ne "z"', '$name'],
    ['$v =~ s/ +$//; s/x/$v/', '$v'],
    ["s/x/$set's/", "$set's"],
    ['s/x/$Some::thing/', '$Some::thing'],
    ['s/x/$ENV{NOPE}/', '$ENV{NOPE}'],
    [r`s/\{(\w+)\}/$ENV{$1}/e`, '$ENV{A}'],
    [r`s/\{(\w+)\}/$ENV{$1}/ if 1`, '$ENV{A}'],
    [r`s/(\$\w+)/$1/gee`, '$who'],
    [r`s/(\$\w+)/$1/gee if 1`, '$who']
  ])('is found in %s', async (rule, written) => {
    expect(await unset(rule)).toEqual([written])
  })

  test.each([
    's/x/$set$empty$ENV{set}/',
    r`s/x/\$name/`,
    "s'x'$name'",
    's/x/$n++/e',
    'my $v = $ENV{set}; s/x/$v/',
    'my $v = $ENV{NOPE}; $v //= 1; s/x/$v/',
    'sub twice { my $v = shift; $v x 2 } s/x/twice($&)/e',
    'use Text::Wrap; s/x/$Text::Wrap::columns/',
    '$_ = "" if $seen{$_}++',
    'print $prev; $prev = $_',
    '($k, $v) = split; s/x/$v$k/',
    'push @all, $_; $_ = "@all"',
    '$_ = join " ", sort { $a cmp $b } split',
    's/x/$ENV{NOPE} || "none"/e',
    r`s{\{(\w+)\}}{$ENV{$1} // $&}e`,
    's/(x)|(y)/$1$2$ENV{set}/',
    'use strict; s/x/$set/',
    'for $w (split) { s/x/$w/ }',
    's/x/$ARGV/'
  ])('is not seen in %s', async (rule) => {
    expect(await unset(rule)).toEqual([])
  })
})
