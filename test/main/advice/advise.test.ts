import { describe, expect, test } from 'vitest'
import { newRule } from '@shared/model/recipe'
import { noConditions } from '@shared/rules/find'
import { advise } from '@main/advice/advise'
import { recipeOf, resultOf, useEngine, variablesOf } from '../../support/engine'
import { makeProject } from '../../support/project'

const r = String.raw
const { engine } = useEngine()

const perl = (program, more = {}) => newRule('perl', { program, ...more })
const regex = (find, replace, more = {}) => newRule('find', { find, replace, regex: true, ...more })
const plain = (find, replace, more = {}) => newRule('find', { find, replace, ...more })

async function look(root, recipe) {
  const plan = await engine.preview({ root, recipe })
  const hints = await advise(engine, { root, recipe }, plan)
  // The window shows these words too, so no hint of any test may name a flag.
  for (const { message, fix } of hints) expect(`${message} ${fix?.label}`).not.toMatch(/--[a-z]/)
  return { plan, hints }
}

const hintsFor = async (files, rules, more?) => (await look(makeProject(files).root, recipeOf(rules, more))).hints

/** The rule gets this one hint; its fix gives `fixed`, and no more hints. */
async function expectMended(code, rule, text, fixed, path = 'a.txt') {
  const { root } = makeProject({ [path]: text })
  const { hints } = await look(root, recipeOf(rule))
  expect(hints.map((hint) => hint.code)).toEqual([code])
  const after = await look(root, hints[0].fix.recipe)
  expect(after.plan.errors).toEqual([])
  expect(`${resultOf(after.plan, path)}`).toBe(fixed)
  expect(after.hints).toEqual([])
}

/** Code, pattern, replacement, text, and the text once the fix is taken. */
const inBoth = [
  ['quoted-group', r`\Qlog("(.*?)")\E`, 'note($1)', 'log("a")\n', 'note(a)\n'],
  ['quoted-group', r`\Qid.(\d+)`, 'id', 'id.12\n', 'id\n'],
  ['swapped-lazy', '<(.?*)>', '[$1]', '<a> <b>\n', '[a] [b]\n'],
  ['sed-syntax', r`call \([a-z]*\)`, '$1', 'call me\n', 'me\n'],
  ['sed-syntax', r`[0-9]\{3\}`, 'N', 'a 123\n', 'a N\n'],
  ['sed-syntax', r`ab\{2\}`, 'N', 'abb\n', 'N\n'],
  ['sed-syntax', r`cat\|dog`, 'pet', 'a dog\n', 'a pet\n'],
  ['newline-in-line-mode', r`^\{\n\s*x`, '{x', 'a\n{\n  x\n', 'a\n{x\n'],
  ['newline-in-line-mode', r`\n{3,}`, r`\n\n`, 'a\n\n\n\nb\n', 'a\n\nb\n'],
  ['dollar-for-end', r`([^\n])$`, r`$1\n`, 'a\nb', 'a\nb\n'],
  ['dollar-for-end', '$', ';', 'a\n\nb', 'a;\n;\nb;'],
  ['dollar-for-end', ' *$', ';', 'a  \n', 'a;\n'],
  ['group-then-digits', r`(width=)\d+`, '$1640', 'width=1\n', 'width=640\n'],
  ['own-variable', 'find', '$("#id")', 'find\n', '$("#id")\n'],
  ['missing-group', 'PRICE', '$5', 'PRICE\n', '$5\n'],
  ['backslash-group', r`(\d)px`, r`\10px`, '5px\n', '50px\n'],
  ['backslash-group', r`(\w+)=(\w+)`, r`\2=\1`, 'a=b\n', 'b=a\n'],
  ['whole-match', r`\d+`, '<$0>', 'a 1\n', 'a <1>\n'],
  ['unset-variable', 'MAIL', 'me@host.org', 'MAIL\n', 'me@host.org\n'],
  ['unset-variable', 'me@host', 'nobody', 'me@host\n', 'nobody\n'],
  ['unset-variable', '$price', 'cost', 'a $price\n', 'a cost\n'],
  ['element', '$row[id]', 'ID', 'a $row[id]\n', 'a ID\n'],
  ['element', 'ID', "$row['id']", 'ID\n', "$row['id']\n"],
  ['element', r`\$row[id]`, 'ID', 'a $row[id]\n', 'a ID\n'],
  ['element', r`(\$\w+)\[(\w+)\]`, "$1['$2']", '$a[b]\n', "$a['b']\n"],
  ['hex-escape', r`%(\w\w)`, r`\x{$1}`, 'a%41\n', 'aA\n'],
  ['hex-escape', r`%(\w\w)`, r`<\x{$1}>`, '%41\n', '<A>\n'],
  ['byte-escapes', r`\xC2\xA0`, ' ', 'a\u00a0b\n', 'a b\n'],
  ['byte-escapes', r`^\xEF\xBB\xBF`, '', '\ufeffa\n', 'a\n'],
  ['byte-escapes', 'EURO', r`\342\202\254`, 'EURO\n', '€\n'],
  ['code-without-e', r`(\d+)`, '$1 + 1', 'n 41\n', 'n 42\n'],
  ['code-without-e', r`build=(\d+)`, 'build=$1*2', 'build=4\n', 'build=8\n'],
  ['code-without-e', r`(\w+)`, 'uc($1)', 'ab\n', 'AB\n'],
  ['code-without-e', r`(\d+)`, 'sprintf("%03d", $1)', '7\n', '007\n'],
  ['greedy', '<b>(.*)<.b>', '*$1*', '<b>a</b> <b>c</b>\n', '*a* *c*\n'],
  ['uncaptured-text', r`[=:]\s*(4)\d\d(\d\d)`, '${1}15$2', 'port= 40380\n', 'port= 41580\n'],
  ['uncaptured-text', r`\W(cat)\W`, '$1s', 'a cat here\n', 'a cats here\n'],
  ['joins-lines', r`\s+$`, '', 'a \nb\n', 'a\nb\n'],
  ['ignore-case', 'todo', 'done', 'TODO\n', 'done\n'],
  ['whole-file', r`a,\s+b`, 'ab', 'a,\nb\n', 'ab\n'],
  ['whole-file', '<!--.*?-->', '', 'a<!--\nb\n-->c\n', 'ac\n'],
  ['plain-text', 'f(x)', 'y', 'f(x)\n', 'y\n']
]

describe('a mistake gets one hint, and the fix mends it', () => {
  test.each(inBoth)('in a Perl rule, %s: s/%s/%s/g', (code, pattern, replacement, text, fixed) =>
    expectMended(code, perl(`s/${pattern}/${replacement}/g`), text, fixed)
  )

  test.each(inBoth)('in the form, %s: %s to %s', (code, pattern, replacement, text, fixed) =>
    expectMended(code, regex(pattern, replacement), text, fixed)
  )

  test.each([
    ['stray-delimiter', 's/ROOT/../srv/www/', 'ROOT\n', '../srv/www\n'],
    ['stray-delimiter', 's/ROOT//usr/bin/g', 'ROOT\n', '/usr/bin\n'],
    ['stray-delimiter', 's//usr/local//opt/g', '/usr/local/bin\n', '/opt/bin\n'],
    ['stray-delimiter', 's/</b>/</strong>/ if /x/', 'x</b>\n', 'x</strong>\n'],
    ['stray-delimiter', 's/http://a.org/https://b.org/', 'http://a.org/x\n', 'https://b.org/x\n'],
    ['stray-delimiter', 's/lib/old/new/', 'lib/old\n', 'new\n'],
    ['unclosed-substitution', 's/a/b', 'a\n', 'b\n'],
    ['thrown-away', 'uc', 'ab\n', 'AB\n'],
    ['thrown-away', 'BEGIN { $n = 1 } lc($_) if /B/;', 'AB\nC\n', 'ab\nC\n'],
    ['thrown-away', 's/a/b/r', 'a\n', 'b\n'],
    ['missing-g', 's/a/b/', 'a\na a\n', 'b\nb b\n'],
    ['missing-g', 's/a/b/ if /!/', 'a a\na a!\n', 'a a\nb b!\n'],
    ['missing-g', perl('s/a/b/', { mode: 'file' }), 'a\na\n', 'b\nb\n'],
    ['greedy', 's/"(.*)"/<$1>/', '"a" "b"\n', '<a> <b>\n'],
    ['dollar-for-end', perl(r`s/$/end\n/`, { mode: 'file' }), 'a\n', 'a\nend\n'],
    ['every-line', perl('s/^b/B/g', { mode: 'file' }), 'a\nb\n', 'a\nB\n'],
    ['dot-all', perl('s/a.*c/x/', { mode: 'file' }), 'a\nc\n', 'x\n'],
    ['empties-file', perl('s/a/b/', { autoPrint: false }), 'a\n', 'b\n'],
    ['ignore-case', plain('todo', 'done'), 'TODO\n', 'done\n'],
    ['whole-word', plain('cat', 'dog', { word: true }), 'cats\n', 'dogs\n'],
    ['regex', plain(r`\d+`, 'N'), 'a 12\n', 'a N\n']
  ])('%s: %j', (code, rule, text, fixed) => expectMended(code, rule, text, fixed))

  test('the fix keeps the form’s conditions and the other rules', () =>
    expectMended(
      'code-without-e',
      [plain('x', 'y'), regex(r`(\d+)`, '$1+1', { only: { ...noConditions, containing: 'up' } })],
      'x 1\nup 1\n',
      'y 1\nup 2\n'
    ))

  test.each([
    ['filtered-out', { 'a.txt': 'no\n', 'b.md': 'x\n' }, ['*.txt'], 'b.md'],
    ['ignored', { '.gitignore': 'built\n', 'built/b.md': 'x\n' }, [], 'built/b.md']
  ])('%s: the match is in a file that is left out', async (code, files, globs, path) => {
    const { root } = makeProject(files)
    const { hints } = await look(root, recipeOf('s/x/y/', { filters: { globs, paths: [], ignored: false } }))
    expect(hints).toMatchObject([{ code, message: expect.stringContaining(path) }])
    expect((await look(root, hints[0].fix.recipe)).plan.files.map((file) => file.path)).toEqual([path])
  })
})

describe('a rule that finds nothing in code gets one hint, and the fix finds it', () => {
  const wild = (find, replace) => newRule('wildcards', { find, replace })
  test.each([
    ['other-place', wild('old(...)', 'now(...)'), '// old(1)\n', '// now(1)\n'],
    ['other-place', wild('old(...)', 'now(...)'), 'x = "old(1)"\n', 'x = "now(1)"\n'],
    ['other-place', plain('old', 'now', { places: ['comment'] }), 'old()\n', 'now()\n'],
    ['ignore-case', wild('old(...)', 'now(...)'), 'OLD(1)\n', 'now(1)\n'],
    ['wider-wildcard', wild('old(:[a:word])', 'now(:[a])'), 'old(a.b)\n', 'now(a.b)\n'],
    ['wider-wildcard', wild('old(:[a])', 'now(:[a])'), 'old(1, 2)\n', 'now(1, 2)\n'],
    ['semicolon', wild('old(...);', 'now(...);'), 'old(1)\n', 'now(1)\n'],
    ['other-quotes', wild('old("...")', 'now("...")'), "old('a')\n", "now('a')\n"],
    ['wildcards', plain('old(...)', 'now(...)'), 'old(1)\n', 'now(1)\n']
  ])('%s: %j', (code, rule, text, fixed) => expectMended(code, rule, text, fixed, 'a.js'))

  test('a search empties no file', async () =>
    expect(await hintsFor({ 'a.txt': 'all' }, plain('all', '', { awaitsReplacement: true }))).toEqual([]))
})

test('a rule that starts with anything is offered one item, in code only', async () => {
  const rule = newRule('wildcards', { find: '....length === 0', replace: 'isEmpty(...)' })
  await expectMended(
    'leading-anything',
    rule,
    'if (ok && list.length === 0) f()\n',
    'if (ok && isEmpty(list)) f()\n',
    'a.js'
  )
  expect(await hintsFor({ 'a.txt': 'list.length === 0\n' }, rule)).toEqual([])
})

describe('a warning with no fix', () => {
  const only = (code, text) => [{ code, message: expect.stringContaining(text) }]

  test('/ee runs what the files hold', async () => {
    expect(await hintsFor({ 'a.txt': '[1+1]\n' }, r`s/\[(.*?)\]/$1/gee`)).toMatchObject(
      only('double-evaluation', '/ee')
    )
  })

  test('a file would be emptied', async () => {
    const hints = await hintsFor({ 'a.txt': '# a\n', 'b.txt': '# b\nc\n' }, '$_ = "" if /^#/')
    expect(hints).toMatchObject(only('empties-file', '1 file, leaving no text at all: a.txt.'))
  })

  test('a variable is not filled in yet', async () => {
    const hints = await hintsFor({ 'a.txt': 'a\n' }, ['s/a/b$ENV{HOST}/', 's/b/$to/'], {
      variables: variablesOf({ to: null })
    })
    expect(hints).toMatchObject([...only('unset-variable', '$ENV{HOST}'), ...only('unset-variable', '$to')])
    expect(hints.filter((hint) => hint.fix)).toEqual([])
    expect(hints[1].message).toMatch(/Give it a value before you apply\.$/)
    expect(hints.map((hint) => hint.variable)).toEqual(['HOST', 'to'])
  })

  test('placeholders have no value', async () => {
    const variables = variablesOf({ host: 'h', user: null })
    const hints = await hintsFor({ 'a.txt': '{{host}} {{user}} {{port}}\n' }, newRule('placeholder'), { variables })
    expect(hints).toMatchObject(only('unfilled-placeholder', ': port, user.'))
  })

  test.each([
    ['userId', 'accountId', 'ACCOUNT_ID'],
    ['userId', 'user', 'let user']
  ])('renaming %s to %s, which is in use only once a file holds %s', async (from, to, text) => {
    const rule = newRule('rename', { from, to })
    expect(await hintsFor({ 'a.js': 'userId\n' }, rule)).toEqual([])
    expect(await hintsFor({ 'a.js': 'userId\n', 'b.js': text }, rule)).toMatchObject(only('name-in-use', 'b.js'))
  })
})

describe('a correct rule gets no hint', () => {
  test.each([
    [r`s/\Qf(x)\E/y/g`, 'f(x)\n'],
    [r`s/\Q(.*?)\E/any/`, '(.*?)\n'],
    [r`s/\Qf(\E(\w+)/g($1/`, 'f(x)\n'],
    [r`s/log\((.*)\)/note($1)/`, 'log(f(1), 2)\n'],
    [r`s/\{0\}/%s/`, 'a {0}\n'],
    [r`s/a\/b/c\/d/; s|e/f|g|`, 'a/b e/f\n'],
    [r`s/(\d+)/$1 \/ 2/e`, '8\n'],
    [r`s/,\n/, /`, 'a,\nb\n'],
    [r`s/^\s*$//`, 'a\n \n'],
    [r`s/\h+$//`, 'a  \n'],
    ['s/$/;/', 'a\n'],
    [r`BEGIN { undef $/ } s/a\nb/c/`, 'a\nb\n'],
    [perl(r`s/\n*$/\n/`, { mode: 'file' }), 'a\n\n'],
    [perl(r`s/$/;/mg`, { mode: 'file' }), 'a\nb'],
    ['s/(v)1/${1}20/', 'v1\n'],
    [r`s/(\w)\1/$1/g`, 'aab\n'],
    [r`s/MAIL/me\@host.org \$5 \\1/`, 'MAIL\n'],
    ["s'MAIL'me@host.org $1'", 'MAIL\n'],
    ['@F = split; s/x/$F[1]/', 'x y\n'],
    [r`s/\xC3\xA9/é/g`, 'Ã©\n'],
    [r`s/\x{A0}/ /g`, 'a\u00a0\n'],
    [r`s/(\d+)\.(\d+)/$1-$2/`, '1.2\n'],
    [r`s/(\w+)\+\+/$1 + 1/`, 'i++\n'],
    [r`s/(\d+)\+(\d+)/$1 + $2/`, '1+2\n'],
    [r`s/(\w+)\.length/length($1)/`, 'a.length\n'],
    ['s/echo (".*?");/out($1);/g', 'echo "a"; echo "b";\n'],
    [r`s/(\d+)/@{[ $1 + 1 ]}/`, '1\n'],
    ['$_ = uc', 'a\n'],
    ['print uc; $_ = ""', 'a\n'],
    ['lc eq "a\n" and $_ = "b\n"', 'A\n'],
    [r`s/.*\///`, 'a/b/c\n'],
    ['s/"(.*)"/<$1>/', '"a"\n"b"\n'],
    ['s/a/b/', 'a\na\n'],
    [r`s/^\w/X/`, 'aa\n'],
    [r`1 while s/(\d)(\d{3})\b/$1,$2/`, '1234567 1234\n'],
    [r`s/<b>(.*?)<\/b>/$1/g`, '<b>a</b>\n'],
    [r`s/get(\w+)\(\)/$1.value/`, 'getX()\n'],
    [r`s/^\s*(\w+)\s*=\s*(\d+)\s*;/$1: $2/`, ' a = 1;\n'],
    [r`s/=\K(4)\d\d(\d\d)/$1-$2/`, 'p=40380\n'],
    [r`s/(\d+)px/$1/`, '1px\n'],
    [r`s/(\d{4})-(\d\d)-(\d\d)/$3.$2.$1/`, '2020-01-02\n'],
    ['$code = "1 + 1"; s/x/$code/ee', 'x\n'],
    [regex(r`(\w+)\((.*?)\)`, r`$1\[$2]`), 'f(x)\n'],
    [plain('a', r`$1 \1 @x uc($1)`), 'a\n']
  ])('%j', async (rule, text) => {
    const { plan, hints } = await look(makeProject({ 'a.txt': text }).root, recipeOf(rule))
    expect(plan.files).toHaveLength(1)
    expect(hints).toEqual([])
  })

  test.each([r`s/log\((\w+)\)/note($1)/g`, r`s/\Qa.b\E/c/`, r`s/\s+x$//`, 's/absent/here/'])(
    'with nothing to change: %s',
    async (rule) => expect(await hintsFor({ 'a.txt': 'other text\n' }, rule)).toEqual([])
  )
})

test('a cancelled search for hints rejects', async () => {
  const request = { root: makeProject({ 'a.txt': 'A\n' }).root, recipe: recipeOf('s/a/b/') }
  const plan = await engine.preview(request)
  await expect(advise(engine, request, plan, AbortSignal.abort(new Error('stop')))).rejects.toThrow('stop')
})
