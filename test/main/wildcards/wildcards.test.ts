import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { languageOf } from '@main/syntax/languages'
import { withEdits } from '@main/syntax/parsed'
import { Wildcards } from '@main/wildcards'
import { structureOfText } from '@main/wildcards/structure'
import { Matcher } from '@main/wildcards/matcher'
import { tokensOf } from '@main/wildcards/tokens'
import { seeded } from '../../support/generators'
import { parsers } from '../../support/parsers'

/** `rule` is Find, an arrow, and the replacement. */
function rewrite(path, rule, text, { places, ignoreCase = false } = {}) {
  const [find, replace] = rule.split(/ → ?/)
  const wildcards = new Wildcards({ find, replace, ignoreCase })
  const language = languageOf(path, text)
  const edits = language
    ? parsers.using(language, text, (parsed) => wildcards.inCode(language, parsed, places))
    : wildcards.inText(text, 'prose')
  return withEdits(text, edits)
}

const r = String.raw
const php = (code) => `<?php ${code}`
const swap = 'f(:[a], :[b]) → f(:[b], :[a])'
const wrap = 'f(...) → g[...]'
const same = Symbol('unchanged')

const cases = {
  'a wildcard takes whole brackets, strings and comments': [
    [
      'a.php',
      'print ...; → out(...);',
      php(`print a(';', [1]) /* ; */ . "x";`),
      php(`out(a(';', [1]) /* ; */ . "x");`)
    ],
    ['a.php', wrap, php('f(<<<X\n ) $y\nX\n);'), php('g[<<<X\n ) $y\nX\n];')],
    ['a.php', wrap, php("f(<<<'X'\n f(1\nX);"), php("g[<<<'X'\n f(1\nX];")],
    ['a.js', wrap, 'f(/[)]"/, `)${f(1)}`)', 'g[/[)]"/, `)${g[1]}`]'],
    ['a.tsx', wrap, "let a = <p>it's f(1 {f(2)}</p>", "let a = <p>it's f(1 {g[2]}</p>"],
    ['a.py', wrap, `f(r'\\d)', """a)"b""", f"{f(1)} f(2)")`, `g[r'\\d)', """a)"b""", f"{g[1]} f(2)"]`],
    [
      'a.rs',
      wrap,
      `fn x<'a>(s: &'a str) { f(s as &'a str, ')', r#")""#); }`,
      `fn x<'a>(s: &'a str) { g[s as &'a str, ')', r#")""#]; }`
    ],
    ['a.go', wrap, "package a\nvar x = f(`)\n`, ')')", "package a\nvar x = g[`)\n`, ')']"],
    ['a.cpp', wrap, `int x = f(R"x()")x", 1'000);`, `int x = g[R"x()")x", 1'000];`],
    ['a.c', wrap, '#define M(x) f(")", x) // f(1)\n', '#define M(x) g[")", x] // f(1)\n'],
    [
      'a.c',
      wrap,
      'static int __init __x a(void) { list_each(p, q) { f(")"); } }',
      'static int __init __x a(void) { list_each(p, q) { g[")"]; } }'
    ],
    ['a.java', wrap, 'class A { int x = f("""\n)""", \')\'); }', 'class A { int x = g["""\n)""", \')\']; }'],
    ['a.cs', wrap, r`var x = f(@"\", $"{f(1)})");`, r`var x = g[@"\", $"{g[1]})"];`],
    ['a.rb', wrap, 'f(%q<)>, /\\)/, "#{f(1)}") # f(2)\n', 'g[%q<)>, /\\)/, "#{g[1]}"] # f(2)\n'],
    [
      'a.sh',
      'echo ... → say ...',
      'echo "a;b" $(ls; pwd); cat <<X\necho no\nX\n',
      'say "a;b" $(ls; pwd); cat <<X\necho no\nX\n'
    ],
    [
      'a.css',
      'color: ...; → color: var(...);',
      'a { background-color: red; color: rgb(1, 2, 3); }',
      'a { background-color: red; color: var(rgb(1, 2, 3)); }'
    ],
    [
      'a.html',
      '<b>...</b> → <em>...</em>',
      "<b>it's :) <b>x</b>\n</b><!-- <b>y</b> -->",
      "<em>it's :) <em>x</em>\n</em><!-- <b>y</b> -->"
    ],
    ['a.html', wrap, '<p>f(1)</p><script>f(")") // f(2)\n</script>', '<p>f(1)</p><script>g[")"] // f(2)\n</script>'],
    ['a.xml', '<v>...</v> → <w>...</w>', '<a><v>1<v/></v><v>2</v></a>', '<a><w>1<v/></w><w>2</w></a>'],
    [
      'a.json',
      '"port": :[n:number] → "ports": [:[n]]',
      '{"port":80, "a": "\\"port\\": 1"}',
      '{"ports":[80], "a": "\\"port\\": 1"}'
    ],
    [
      'a.yaml',
      'image: ... → image: mirror/...',
      'image: a:1 # old\nbase-image: b\nc: d\n',
      'image: mirror/a:1 # old\nbase-image: b\nc: d\n'
    ],
    ['a.toml', 'deps = ... → needs = (...)', 'deps = [\n  "a]",\n]\nb = 1\n', 'needs = ([\n  "a]",\n])\nb = 1\n']
  ],
  'it stays in its statement and its brackets': [
    ['a.php', 'echo ...; → e(...);', php('echo $a ?> b; <?php $c;'), same],
    ['a.js', 'return ...; → yield ...;', 'function a() {\n  return b\n  c();\n}', same],
    [
      'a.js',
      'return ... → return ok(...)',
      'function a() {\n  return b\n    .c() // d\n  e()\n}',
      'function a() {\n  return ok(b\n    .c()) // d\n  e()\n}'
    ],
    ['a.py', 'print ... → print(...)', 'print a, (b,\n  c)\nx = 1\n', 'print(a, (b,\n  c))\nx = 1\n'],
    ['a.py', 'if ...: → if not (...):', 'if d[1:]:\n  a\nelse:\n  b\n', 'if not (d[1:]):\n  a\nelse:\n  b\n'],
    [
      'a.go',
      'x := ... → var x = (...)',
      'package a\nfunc b() {\n\tx := 1 +\n\t\t2\n\ty()\n}\n',
      'package a\nfunc b() {\n\tvar x = (1 +\n\t\t2)\n\ty()\n}\n'
    ],
    ['a.rb', 'puts ... → log(...)', 'def a\n  puts b,\n    c\nend\n', 'def a\n  log(b,\n    c)\nend\n'],
    ['a.json', '"a": ... → "a": [...]', '{"a": {"b": 1, "c": 2}, "d": 3}', '{"a": [{"b": 1, "c": 2}], "d": 3}'],
    ['a.c', 'a ... b → X', 'void f() { g(a); b; }', same],
    [
      'a.c',
      'for (...) { ... } → LOOP(...) { ... }',
      'void f() { for (;;) { a; b; } }',
      'void f() { LOOP(;;) { a; b; } }'
    ],
    [
      'a.php',
      '... = 0; → clear(...);',
      php('$a[1] = 0; if ($b) {} $c->d = 0; $e == 0;'),
      php('clear($a[1]); if ($b) {} clear($c->d); $e == 0;')
    ],
    ['a.java', 'List<:[t]> → Set<:[t]>', 'class A { List<Map<B, C<D>>> a; }', 'class A { Set<Map<B, C<D>>> a; }']
  ],
  'between quotes it stays in one string': [
    ['a.js', `t("...") → t('...')`, r`t(" a\" "); t("b" + "c"); t("")`, r`t(' a\" '); t("b" + "c"); t('')`],
    [
      'a.js',
      'from "./:[path].js" → from "./:[path]"',
      'import a from "./b, c.js"; "./d.js"',
      'import a from "./b, c"; "./d.js"'
    ],
    ['a.py', `t("...") → t('...')`, 't("""a""")', same],
    ['a.js', '// TODO ... → // Later: ...', 'a() // TODO  b (c\nd()', 'a() // Later:  b (c\nd()']
  ],
  'each kind takes its own': [
    ['a.js', swap, 'f([1, 2], "a,b"); f(1); f(1, 2, 3); f(, 1)', 'f("a,b", [1, 2]); f(1); f(1, 2, 3); f(, 1)'],
    ['a.js', swap, 'f(\n  a,\n  b,\n)', 'f(\n  b,\n  a,\n)'],
    ['a.js', swap, 'f(a, b // last\n)', 'f(b // last\n, a)'],
    ['a.php', 'f(:[x:word]) → :[x]', php('f($a); f(B); f(1); f($a->b);'), php('$a; B; f(1); f($a->b);')],
    ['a.js', 'f(:[x:string]) → :[x]', 'f("a"); f(`b`); f(/c/); f("a" + b)', '"a"; `b`; f(/c/); f("a" + b)'],
    [
      'a.js',
      'get:[x:word]Id() → id:[x]()',
      'getUserId(); forgetUserId(); getId()',
      'idUser(); forgetUserId(); getId()'
    ],
    ['a.txt', r`v:[a~\d{2}]:[b~[a-c]+]c → :[b]:[a]`, 'v12abcc v1abc', 'abc12 v1abc'],
    ['a.js', 'f(:[a:anything]; :[b:anything]) → :[b]', 'f(1, 2; 3, 4)', '3, 4'],
    ['a.php', r`App\\:[x:word] → Lib\\:[x]`, php(r`new App\User;`), php(r`new Lib\User;`)]
  ],
  'a name twice is the same text twice': [
    [
      'a.c',
      'free(:[p]); :[p] = NULL; → CLEAR(:[p]);',
      'void f() { free(a->b); a->b = NULL; free(c); cc = NULL; }',
      'void f() { CLEAR(a->b); free(c); cc = NULL; }'
    ],
    ['a.js', ':[n:word] = :[n] + 1 → :[n]++', 'this.n = n + 1; n = n + 1', 'this.n = n + 1; n++'],
    ['a.js', ':[a] = :[a] → 0', 'x = x; y = y.z; b.c = c', '0; y = y.z; b.c = c']
  ],
  'at either end a wildcard is one operand, and a word or a sign is whole': [
    [
      'a.js',
      ':[x].size → n(:[x])',
      'a = !b?.c(1)\n  .d.size + [...e.size, new F().size, "g".size, (h).size]',
      'a = !n(b?.c(1)\n  .d) + [...n(e), n(new F()), n("g"), n((h))]'
    ],
    ['a.js', ':[x].up() → up(:[x])', 'a.up().up()', 'up(up(a))'],
    ['a.php', ':[x]->id → id(:[x])', php("'a'.$b->c()->id . A::b()->id;"), php("'a'.id($b->c()) . id(A::b());")],
    [
      'a.js',
      ':[a] == :[b] → eq(:[a], :[b])',
      'a.b==-1 && c === d || e == f(1).g + 2',
      'eq(a.b, -1) && c === d || eq(e, f(1).g) + 2'
    ],
    [
      'a.js',
      'x = ...; → set(...);',
      'x == 1; x => 2; x = 3; $x = 4; éx = 5;',
      'x == 1; x => 2; set(3); $x = 4; éx = 5;'
    ]
  ],
  'a comma in a list of types or of parameters separates no items': [
    [
      'a.ts',
      swap,
      'f(new Map<A, B>(), 2); f(g<A, B>(1)); f(a < b, c > d)',
      'f(2, new Map<A, B>()); f(g<A, B>(1)); f(c > d, a < b)'
    ],
    ['a.java', swap, 'class A { int x = f(new B<C, D>(), 2); }', 'class A { int x = f(2, new B<C, D>()); }'],
    ['a.cs', swap, 'var x = f(new B<C, D>());', same],
    ['a.cpp', swap, 'int x = f(std::pair<int, int>(1, 2), 3);', 'int x = f(3, std::pair<int, int>(1, 2));'],
    ['a.rs', swap, 'fn x() { f(|a, b| a, M::<A, B>::new()); }', 'fn x() { f(M::<A, B>::new(), |a, b| a); }'],
    ['a.py', swap, 'f(lambda a, b: a, 1); f(x for x, y in z)', 'f(1, lambda a, b: a); f(x for x, y in z)']
  ],
  'an operand has the shapes of its language': [
    ['a.ts', ':[x].size → n(:[x])', 'g<T>(1).size + b!.size + tag`x`.size', 'n(g<T>(1)) + n(b!) + n(tag`x`)'],
    [
      'a.js',
      ':[x].size → n(:[x])',
      'x = () => { return (c).size + a.in(d).size + typeof[1].size }',
      'x = () => { return n((c)) + n(a.in(d)) + typeof n([1]) }'
    ],
    [
      'a.rs',
      ':[x].len() → n(:[x])',
      'fn f() { s.parse::<i32>().len(); vec![1].len(); 0..a.len(); }',
      'fn f() { n(s.parse::<i32>()); n(vec![1]); 0..n(a); }'
    ],
    ['a.go', ':[x].Len() → n(:[x])', 'package a\nvar b = c.(D).Len()\n', 'package a\nvar b = n(c.(D))\n'],
    ['a.rb', ':[x] == :[y] → eq(:[x], :[y])', '@a.empty? == :b\n', 'eq(@a.empty?, :b)\n'],
    ['a.sh', 'rm :[p] → trash :[p] now', 'rm "$a"/*.o; rm /b/${c} d\n', 'trash "$a"/*.o now; trash /b/${c} now d\n'],
    ['a.js', '$(:[s]) → q(:[s])', '$(1); j$(2)', 'q(1); j$(2)'],
    ['a.js', 'f(user → g(user', 'f(user); f(user$)', 'g(user); f(user$)'],
    ['a.css', ':[n:number]px → rem(:[n])', 'a { margin: 1.5px 2px }', 'a { margin: 1.5px rem(2) }']
  ],
  'a member is matched only if it stays a member': [
    [
      'a.php',
      'array(...) → [...]',
      php("$a->array(1); B::array(2); 'c'.array(3);"),
      php("$a->array(1); B::array(2); 'c'.[3];")
    ],
    ['a.py', 'size(:[x]) → :[x].size', 'a.size(b) + size(c)', 'a.size(b) + c.size'],
    ['a.js', 'log(...); →', 'window.log(1); log(2);', 'window.log(1); '],
    ['a.js', 'size(...) → count(...)', 'a.size(b)', 'a.count(b)']
  ],
  "the file's own spacing stays": [
    ['a.js', 'f(:[a], ...) → f(..., :[a])', 'f(1, 2,\n)', 'f(2, 1\n)'],
    ['a.c', 'f(:[n] * sizeof(:[t])) → f(:[n], sizeof(:[t]))', 'int a = f(n*sizeof(b));', 'int a = f(n, sizeof(b));'],
    ['a.php', 'array(...) → [...]', php('array (\n\t1, // one\n\tarray( ),\n);'), php('[\n\t1, // one\n\t[ ],\n];')],
    ['a.js', 'f(...) → f(ctx, ...)', 'f( a )', 'f( ctx, a )'],
    ['a.js', 'f( ... ) → f(...)', 'f(  a\n)', 'f(a)'],
    ['a.php', 'echo ...; → print ...;', php('echo"a";echo  b;'), php('print"a";print  b;')],
    ['a.js', 'a(:[x]); → b(:[x]);\nc();', 'if (1) {\n\ta(1);\n}', 'if (1) {\n\tb(1);\n\tc();\n}'],
    ['a.js', ' log(...);\n →', 'a()\n  log(1);\nb()', 'a()\nb()']
  ],
  'a file with no grammar': [
    ['a.txt', 'see(...) → [...]', 'see(it\'s (a)\nb) see(the dogs\' ")")', '[it\'s (a)\nb] [the dogs\' ")"]'],
    [
      'a.ini',
      'name = ... → name = <...>',
      'name = a :) b\nname =\nother = c\n',
      'name = <a :) b>\nname =<>\nother = c\n'
    ],
    ['a.txt', 'from ... to → X', 'from here\nto there', same],
    ['a.txt', 'a.b → X', 'a. b', same],
    ['a.txt', 'say :[s:string] → :[s]', `say 'it's'; say "b"`, `'it's'; "b"`]
  ]
}

describe.each(Object.entries(cases))('%s', (_, rows) => {
  test.each(rows)('%s: %s', (path, rule, before, after) => {
    expect(rewrite(path, rule, before)).toBe(after === same ? before : after)
  })
})

test('a match starts in code, unless the rule has other places', () => {
  const text = `f(1) <?php f(2 /* f(3) */); // f(4\n'f(5)';`
  const inPlaces = (...places) => rewrite('a.php', wrap, text, { places })
  expect(rewrite('a.php', wrap, text)).toBe(`f(1) <?php g[2 /* f(3) */]; // f(4\n'f(5)';`)
  expect(inPlaces('text', 'string')).toBe(`g[1] <?php f(2 /* f(3) */); // f(4\n'g[5]';`)
  expect(inPlaces('code', 'comment')).toBe(`f(1) <?php g[2 /* g[3] */]; // f(4\n'f(5)';`)
  expect(rewrite('a.c', 'old ... → new(...)', '/* old a */', { places: ['comment'] })).toBe('/* new(a) */')
})

test('case can be ignored', () => {
  expect(rewrite('a.php', 'array(...) → [...]', php('Array(1);'), { ignoreCase: true })).toBe(php('[1];'))
})

test("says where each wildcard's text lies in a hunk", () => {
  const wildcards = new Wildcards({ find: 'f(:[a], :[b])', replace: 'g(:[b], :[a])', ignoreCase: false })
  const [before, after] = ["f(')', f(1, 22))", "g(g(22, 1), ')')"]
  const texts = (text, ranges) => ranges.map(({ from, to, value }) => `${value}:${text.slice(from, to)}`)
  const ranges = wildcards.valueRanges(before, after)
  expect(texts(before, ranges.before)).toEqual(["0:')'", '1:f(1, 22)'])
  expect(texts(after, ranges.after)).toEqual(['1:g(22, 1)', "0:')'"])
})

const pieces = [
  'f',
  'a',
  '1',
  'é😀',
  '(',
  ')',
  '[',
  ']',
  '{',
  '}',
  ',',
  ';',
  '=',
  '.',
  ' ',
  '\n',
  '"',
  "'",
  '//',
  '/*',
  '*/',
  'f(',
  'a = '
]
const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''))
const paths = fc.constantFrom('a.js', 'a.c', 'a.py', 'a.yaml', 'a.txt')

test('a rule whose two sides are the same changes nothing', () => {
  const part = fc.constantFrom(
    'f',
    'a',
    '(',
    ')',
    ', ',
    ' = ',
    ';',
    '"',
    ' ',
    '...',
    ':[x]',
    ':[y]',
    ':[w:word]',
    'f(',
    '\n'
  )
  const finds = fc.array(part, { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''))
  const law = (path, find, text) => {
    fc.pre(find.trim() !== '')
    expect(rewrite(path, `${find} → ${find}`, text, { places: ['code', 'comment', 'string', 'text'] })).toBe(text)
  }
  fc.assert(fc.property(paths, finds, soup, law), seeded(1500))
})

test('on generated code, it rewrites exactly the calls, and swapping twice gives the original', () => {
  const space = fc.constantFrom('', ' ', '\n  ')
  const { code } = fc.letrec((tie) => ({
    code: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', '"f(1, 2)"', "')'", '/[(]/', 'off(1, 2)', 'a /* f(1, 2) */ + 1').map((text) => [text, text]),
      fc
        .tuple(tie('code'), tie('code'), space)
        .map(([[a, newA], [b, newB], gap]) => [`f(${gap}${a}, ${b}${gap})`, `f(${gap}${newB}, ${newA}${gap})`]),
      fc.tuple(tie('code'), tie('code')).map(([[a, newA], [b, newB]]) => [`[${a}, ${b}]`, `[${newA}, ${newB}]`]),
      tie('code').map((sides) => sides.map((text) => `\`,\${${text}})\``))
    )
  }))
  const law = ([before, after]) => {
    expect(rewrite('a.js', swap, before)).toBe(after)
    expect(rewrite('a.js', swap, after)).toBe(before)
  }
  fc.assert(fc.property(code, law), seeded(300))
})

// Steps are counted, and not seconds, so that a busy machine cannot fail it.
test.each([
  ['f(...)', 'f( '],
  ['f(...) x', 'f(a) '],
  ['a ... b', 'a '],
  ['a ... a ... b', 'a '],
  ['... = 1', 'a '],
  [':[x].y', 'a.'],
  ['f(:[a], :[a])', 'f(a, b) ) ']
])('ten times the text takes about ten times the steps: %s on %j', (find, piece) => {
  const steps = (times) => {
    const structure = structureOfText(piece.repeat(times), 'prose')
    let count = 0
    const groupEnds = new Proxy(structure.groupEnds, { get: (array, at) => (count++, array[at]) })
    const matcher = new Matcher(tokensOf(find).tokens, { ...structure, groupEnds }, false)
    expect([...structure.text].some((_, at) => matcher.matchAt(at, structure.text.length))).toBe(false)
    return count + times
  }
  expect(steps(1000) / steps(100)).toBeLessThan(12)
})
