import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { newRule } from '@shared/model/recipe'
import { programOf } from '@shared/rules/compile'
import { allHunks } from '@main/plan/hunks'
import { cluesOf } from '@main/search/clues'
import { recipeOf, resultOf, useEngine } from '../../support/engine'
import { filesOf, programRule, savedText, seeded } from '../../support/generators'
import { makeProject } from '../../support/project'

const { engine, change } = useEngine()
const r = String.raw
const context = { variables: new Map(), env: {}, bytes: false, carry: false, shortcuts: true }
const cluesFor = (rule) => cluesOf(programOf(rule, recipeOf(rule)), context)

/** The lines and the files that Perl must see. */
function shown(program, more) {
  const { lines, files } = cluesFor(newRule('perl', { program, ...more }))
  const words = ({ kind, needles, count }) => needles?.texts.join(' ') ?? `${kind}${count ?? ''}`
  return [lines?.map(words).join(' ') ?? 'all', files?.flatMap(({ texts }) => texts).join(' ') ?? 'all']
}

describe('what a program must be shown', () => {
  test.each([
    [r`s/\bone\b/1/g; s/\btwo\b/2/g`, 'one two', 'one two'],
    [r`next if m{^\s*//}; s/one/1/`, 'one', 'one'],
    ['$_ = "" if /one/', 'one', 'one'],
    ['s/one/1/ if $. > 10', 'one', 'one'],
    ['next unless /include/; tr/a-z/A-Z/; chomp', 'include', 'include'],
    ['if (/one/) { $_ = uc } elsif ($_ =~ /two/) { print "x" }', 'one two', 'one two'],
    ['s/one/1/ if /begin/ .. /end/', 'begin end one', 'begin'],
    ['$in = 1 if /begin/; s/one/++$n/e if $in; close ARGV if eof', 'begin one', 'one'],
    ['BEGIN { %to = (one => 1) } s/(one|two)/$to{$1}/g', 'one two', 'one two'],
    ['1 while s/one,/,/', 'one,', 'one,'],
    [r`print "top\n" if $. == 1; $_ .= "end\n" if eof`, 'first-lines1 last-line', 'all'],
    ['$n++; s/one/$n/', 'all', 'one'],
    ['$_ = "" if /begin/ .. /end/', 'all', 'begin'],
    ['$_ = uc', 'all', 'all'],
    ['s/one/1/; last if /two/', 'all', 'all'],
    ['$_ .= <> if /one/', 'all', 'all'],
    ['/one/ and $/ = ";"', 'all', 'all'],
    ['/one/ and ${"\\\\"} = ";"', 'all', 'all'],
    ['s/one/1/; END { print "done" }', 'all', 'all'],
    ['$text =~ /one/g; s/two/2/', 'all', 'two'],
    ['/one/; /two/ and s/$empty/2/', 'one two', 'two'],
    ['s/one/1/ }{ print $.', 'all', 'all'],
    ['join "", "x", $n && /one/ and chop', 'all', 'all']
  ])('%s', (program, lines, files) => {
    expect(shown(program)).toEqual([lines, files])
  })

  test('without automatic printing, each line must be printed', () => {
    expect(shown('print unless /one/', { autoPrint: false })).toEqual(['one', 'one'])
    expect(shown('next if /one/; s/two/2/; print', { autoPrint: false })).toEqual(['one two', 'one two'])
    expect(shown('print if /one/', { autoPrint: false })).toEqual(['all', 'all'])
  })
})

test('skipped lines are counted', async () => {
  const text = 'one\n\nx\none\none\né\r\nx one'
  expect((await change(text, 's/one/$./ if $. > 1; s/x/last/ if eof')).text).toBe('one\n\nx\n4\n5\né\r\nlast 7')
})

test.each([
  ['s/Ã©/é/; print "x" if /never/', true],
  ['s/Ã©/é/; print', false],
  ['s/Ã©/é/; print if !eof or /ok/', false]
])(
  '%s mends text that was encoded twice, although the new bytes are the old characters',
  async (program, autoPrint) => {
    expect((await change('cafÃ©\nok\n', newRule('perl', { program, autoPrint }))).text).toBe('café\nok\n')
  }
)

test('closing the input gives no further record', async () => {
  const rule = newRule('perl', { program: '$_ .= "end"; close ARGV if eof', mode: 'file' })
  expect((await change('text\n', rule)).text).toBe('text\nend')
})

const someLines = fc
  .array(fc.constantFrom('ask', 'a kiss', 'b', '', '42', 'x y', '-', 'KISS é', 'x'), { maxLength: 9 })
  .map((all) => all.join('\n'))

async function outcome({ root }, recipe, shortcuts) {
  const { files, skipped, errors, printed } = await engine.preview({ root, recipe, shortcuts })
  return { errors, skipped, printed, files: files.map(({ path, hunks }) => [path, allHunks(hunks)]) }
}

test.each([
  '$_ = "" if length > 30',
  '$_ = uc',
  r`$n++; s/\b(7\d)\b/$1:$n/g`,
  r`$n++; s/$/ $n/ if $n % 500 == 0`,
  r`/(\d*7) /; $_ = "$1\n" if length > 30`,
  r`if (length == 1) { $held .= $_; $_ = "" } else { $_ = $held . $_; $held = "" }`,
  '$_ = $n++ < 2000 ? $_ : lc',
  '$_ = "$.:$_" if $. % 7 == 0 or length > 30',
  '$_ = "" if 700 .. 1900',
  r`s/\b7/[$.]/ if $. > 10`,
  r`print "\x{e9} $.\n" if length > 30; $_ = chr(233) . $_ if length == 1`
])('in files of many blocks of lines, %s does what native perl does', async (program) => {
  const project = makeProject()
  const line = (index) => (index % 9 === 0 ? '' : `${index} ${'é'.repeat(index % 31)} X`)
  const text = Array.from({ length: 2500 }, (_, index) => line(index)).join('\n')
  const files = { 'a.txt': text, 'b.txt': `${'long '.repeat(4000)}\n${text.replaceAll('é', 'e')}\n`, 'c.txt': '' }
  project.write(files)
  const recipe = recipeOf(newRule('perl', { program }))
  const plan = await engine.preview({ root: project.root, recipe })
  for (const name of ['a.txt', 'b.txt']) {
    const { stdout } = spawnSync('perl', ['-CSD', '-pe', program, project.at(name)], { encoding: 'utf8' })
    expect(`${resultOf(plan, name)}`).toBe(stdout)
  }
  expect(await outcome(project, recipe, true)).toEqual(await outcome(project, recipe, false))
})

test('the shortcuts never change what a program does', async () => {
  const project = makeProject()
  let skipping = 0
  const law = async (files, rule, bytes) => {
    project.write(files)
    const recipe = recipeOf(rule, { bytes: bytes === 0 })
    const result = await outcome(project, recipe, true)
    expect(result).toEqual(await outcome(project, recipe, false))
    if (cluesFor(rule).lines && result.files.length > 0) skipping++
  }
  const text = fc.oneof(savedText, { weight: 4, arbitrary: someLines })
  await fc.assert(fc.asyncProperty(filesOf(text, 8), programRule, fc.noBias(fc.nat(9)), law), seeded(300))
  expect(skipping).toBeGreaterThan(40)
})

test('a program of several statements does what native perl does', async () => {
  const project = makeProject()
  let changed = 0
  const law = async (text, rule) => {
    const { program, mode, autoPrint } = rule
    // Under -n, older Perls let `$1` last from one line to the next. BEGIN and END print to the terminal, not the file.
    fc.pre((autoPrint || !program.includes('$1')) && !/(?:BEGIN|END) \{ print/.test(program))
    project.write({ 'a.txt': text })
    const plan = await engine.preview({ root: project.root, recipe: recipeOf({ ...rule, squeeze: true }) })
    const ours = plan.errors.length + plan.skipped.length > 0 ? null : `${resultOf(plan, 'a.txt')}`
    const switches = [...{ line: [], paragraph: ['-00'], file: ['-0777'] }[mode], autoPrint ? '-pe' : '-ne']
    const args = ['-CSD', '-Mutf8', '-Mfeature=unicode_strings', ...switches, program, project.at('a.txt')]
    const { status, stdout } = spawnSync('perl', args, { encoding: 'utf8' })
    expect(ours).toBe(status === 0 ? stdout : null)
    if (ours !== text) changed++
  }
  await fc.assert(fc.asyncProperty(someLines, programRule, law), seeded(100))
  expect(changed).toBeGreaterThan(20)
})
