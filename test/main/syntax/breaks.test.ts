import { expect, test, vi } from 'vitest'
import { limits } from '@shared/model/limits'
import { checkEdits } from '@main/syntax/breaks'
import { languageOf, languages } from '@main/syntax/languages'
import { parsers } from '../../support/parsers'

/** In `marked`, each edit is written «old→new». */
function check(path, marked, rejected = []) {
  const edits = []
  let shift = 0
  const text = marked.replace(/«([^→]*)→([^»]*)»/g, (whole, old, insert, at) => {
    edits.push({ from: at - shift, to: at - shift + old.length, insert, accepted: !rejected.includes(edits.length) })
    shift += whole.length - old.length
    return old
  })
  return checkEdits(parsers, languageOf(path, text), text, edits)
}

const blamed = (...args) => check(...args).breaks.map(([index]) => index)

// In each, the first edit is sound and the second breaks the file.
const samples = {
  'a.php': '<?php «a→b»(1); c(2«)→»;',
  'a.js': '«a→b»(1); c(2«)→»;',
  'a.ts': 'let «a→b»: string = f(2«)→»;',
  'a.tsx': 'let «a→b» = <«p→i»>x</p>',
  'a.c': 'int «a→b» = 1; int c = 2«;→» int d;',
  'a.cpp': 'class «A→B» { int c«;→ (» };',
  'a.py': '«a→b» = 1\nif c«:→»\n    d\n',
  'a.java': 'class «A→B» { int c = 1«;→» }',
  'a.go': 'package «a→b»\nfunc c() «{→»}\n',
  'a.rs': 'fn «a→b»() { c(1«)→»; }',
  'a.rb': 'def «a→b»\n  1\n«end→»\n',
  'a.cs': 'class «A→B» { int c = 1«;→» }',
  'a.sh': '«a→b»\nif c; then d; «fi→»\n',
  'a.css': '«a→b» { color: red; «}→»\nc { top: 0 }',
  'a.html': '<p>«a→b»</p><div><«b→i»>c</b></div>',
  'a.xml': '<a>«b→c»<d>«e→&»</d></a>',
  'tsconfig.json': '{"a": «1→/* c */ 1», "b": «2→2 3»}',
  'a.json': '{"a": «1→2», "b": «3→3 // c\n»}',
  'a.yaml': 'a: «1→2»\nb: «c→"c»\nd: 1\n',
  'a.toml': 'a = «1→2»\nb = «"c"→c»\n'
}

test('every language has a sample', () => {
  expect(new Set(Object.keys(samples).map((path) => languageOf(path, '')))).toEqual(new Set(Object.values(languages)))
})

test.each(Object.entries(samples))('%s: only the edit that breaks it is blamed', (path, marked) => {
  expect(blamed(path, marked)).toEqual([1])
  expect(blamed(path, marked, [1])).toEqual([])
})

test('edits that are right only together are blamed only when one is rejected', () => {
  const nested = '<?php $a = «array(→[»«array(→[»«array(→[»1«)→]»«)→]», «f→g»(2)«)→]»; $b = «array(→[»3);'
  expect(blamed('a.php', nested)).toEqual([7])
  const pair = '<?php $a = «array(→[»1«)→]»;'
  expect([blamed('a.php', pair), blamed('a.php', pair, [0]), blamed('a.php', pair, [1])]).toEqual([[], [1], [0]])
})

test('in a file that had errors before, only a new one counts', () => {
  const start = 'static int __init __cold «f→a_much_longer_name»(void) { each(«p→q») { g(); } }\n'
  expect(blamed('a.c', `${start}int h(void) { return 1; }`)).toEqual([])
  expect(blamed('a.c', `${start}int h(void) { return k(1«)→»; }`)).toEqual([2])
})

test.each([
  ['a.js', 'a = { «kind→class»: 1 }; a.«kind→class»'],
  ['a.rs', 'fn a() { let «kind→r#type» = 1; }'],
  ['a.c', 'int a(void) { return va_arg(b, «u32→int») + sizeof(«u32→int»); }'],
  ['a.rb', 'a = b.«last→end»\n']
])('%s: a reserved word is no break where the language allows it', (path, marked) => {
  expect(blamed(path, marked)).toEqual([])
})

test.each([
  ['a.php', `<?php «echo 'a;→e('a);»b';`, /ends inside a string/],
  ['a.php', '<?php «echo $a ?> b;→e($a ?> b);»', /past \?>/],
  ['a.php', '<?php $a = «array(f(1)→[f(1]», 2);', /inner bracket/],
  ['a.js', '«a→f(a»;', /“\(” that nothing closes/],
  ['a.json', '["a «b→"b"»"]', /quote inside a string/],
  ['a.py', 'def f():\n    «a()→# a()»\nb = 1\n', /block empty/],
  ['a.py', 'if a:\n«    b()\n→»else:\n    c()\n', /block empty/],
  ['a.sh', 'if a; then\n  b\nelse\n«  c\n→»fi\n', /block empty/],
  ['a.sh', 'for a in b; do\n  «c→# c»\ndone\n', /block empty/],
  ['a.rb', '«def a→a»\n  b\nend\n', /“end” that closes nothing/],
  ['a.html', '<script>«f(1)→f(1»</script>', /“\(” that nothing closes/],
  ['a.rs', 'fn a() { let «kind→type» = 1; }', /“type” is a reserved word in Rust/],
  ['a.java', 'class A { int «kind→class» = 1; }', /reserved word/],
  ['a.ts', 'function f(«next→new»: number) {}', /reserved word/],
  ['a.c', 'int a(void) { return b->«kind→int»; }', /reserved word/],
  ['a.py', 'class A:\n  def f():\n«    b()\n→»', /block empty/],
  ['a.py', 'def f():\n    a()\n«    →      »b()\n', /not indented/],
  ['a.js', 'let «a→1a» = 1', /read as JavaScript|is missing/]
])('it says what is wrong: %s %j', (path, marked, message) => {
  expect(check(path, marked).breaks[0][1]).toMatch(message)
})

test.each([
  [
    'a.php',
    '<i>«a→b»</i><?php # «a→b»\n$«a→b» = "«a→b» {$«a→b»}" . <<<X\n«a→b» $«a→b»\nX;',
    'text comment code string code string code'
  ],
  ['a.ts', 'let é😀: «string→x» = `«a→b» ${«a→b»}` + /«a→b»/ // «a→b»', 'code string code string comment'],
  ['a.jsx', '<p id="«a→b»">«a→b» {«a→b»}</p>', 'string text code'],
  ['a.py', '"""«a→b»"""\nf"«a→b» {«a→b»}" # a«→b»\n', 'string string code comment'],
  ['a.sh', 'echo «a→b» "«a→b» $«a→b»" # «a→b»', 'code string code comment'],
  [
    'a.html',
    '<p «a→b»="«a→b»">«a→b»</p><!-- «a→b» --><style>/* «a→b» */ «a→b» {}</style>',
    'code string text comment comment code'
  ],
  ['a.js', '«f("a")→f("b")»; "a"«→.b»; «→b»"a"', 'string code code'],
  ['run', '#!/usr/bin/env -S python3 -u\n«a→b» # «a→b»', 'code comment'],
  ['a.md', '«a→b» // «a→b»', 'text text']
])('each edit has the place of its first changed character: %s', (path, marked, places) => {
  expect(check(path, marked).places.join(' ')).toBe(places)
})

test('a file with no grammar, and one that is too large, are not checked', () => {
  expect(check('a.txt', 'f(«)→»')).toMatchObject({ status: 'no-grammar', breaks: [] })
  expect(check('a.js', `f(«)→»${' '.repeat(limits.parseBytes)}`)).toMatchObject({ status: 'too-large', breaks: [] })
})

test('when time runs out, the file is marked as a whole, and the parser goes on working', () => {
  const marked = '«a→b»(1); c(2«)→»;'
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000 * limits.blameSeconds))
  const late = check('a.js', marked)
  const stopped = check('a.js', marked + 'd(3);'.repeat(5000))
  clock.mockRestore()
  expect(late).toMatchObject({
    wholeFile: true,
    breaks: [
      [0, expect.any(String)],
      [1, expect.any(String)]
    ]
  })
  expect(stopped.status).toBe('too-large')
  expect(blamed('a.js', marked)).toEqual([1])
})
