import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { newRule, summaryOf } from '@shared/model/recipe'
import { wildcardsCode } from '@shared/rules/wildcards/code'
import { regexFor } from '@shared/rules/wildcards/pattern'

const r = String.raw

function faultOf(find, replace) {
  const rule = newRule('wildcards', { find, replace })
  try {
    wildcardsCode(rule)
    return null
  } catch ({ message, place }) {
    return { message, spot: `${place.field} ${rule[place.field].slice(place.from, place.to)}` }
  }
}

test.each([
  ['f(:[a])', 'g(:[b])', 'replace :[b]', /no wildcard called “b”/],
  ['f(...)', 'g(..., ...)', 'replace ...', /more “...” than Find/],
  ['f(:[a:wrod])', '', 'find :[a:wrod]', /“wrod” is no kind/],
  ['f(:[a', '', 'find :[a', /not closed/],
  ['f(:[a~[)', '', 'find :[a~', /not closed/],
  ['f(:[a~(])', '', 'find :[a~(]', /cannot be read/],
  [r`f(:[a~\Kx])`, '', r`find :[a~\Kx]`, /cannot hold \\K/],
  ['f(:[a~x++])', '', 'find :[a~x++]', /cannot hold \+\+/],
  [' ... ', 'x', 'find  ... ', /something to look for/]
])('%s → %s gets a message at the spot', (find, replace, spot, message) => {
  expect(faultOf(find, replace)).toEqual({ spot, message: expect.stringMatching(message) })
})

test('text that only looks like a wildcard is text', () => {
  expect(faultOf(r`a ? b :[1, 2] :[] \:[c] \...`, r`\:[c] \...`)).toBeNull()
})

test("a wildcard's pattern matches what it matches in Perl", () => {
  const patterns = [
    r`\w+`,
    r`\d{,2}\W`,
    r`[^\W\d]+`,
    r`[\w-]+`,
    r`[[:upper:]\d]+`,
    r`(?i)éA\b`,
    r`\Q.-\E\S*`,
    r`\x{e9}|\.`,
    r`[]a^]+`,
    r`.+?\h`,
    r`(\w)\1`,
    r`\p{Lu}\pL*`,
    r`a{`,
    r`[\s\D]+$`,
    r`\-\#?`
  ]
  const texts = ['éa b', 'Éa-1', '12-', '٣x', '.-a b', ']^a', 'aa', 'a{', '-#', 'A1_']
  const script =
    'my ($p, @t) = @ARGV; no warnings; $p = eval "qr~$p~"; print join("\\n", map { /^(?:$p)/ ? $& : "(none)" } @t)'
  for (const pattern of patterns) {
    const inPerl = execFileSync('perl', ['-CSA', '-Mfeature=unicode_strings', '-e', script, '--', pattern, ...texts], {
      encoding: 'utf8'
    })
    const ours = texts.map((text) => regexFor(pattern, false).here.exec(text)?.[0] ?? '(none)')
    expect(ours.join('\n'), pattern).toBe(inPerl)
  }
})

test.each([
  [r`403:[a~\d{2}]`, '415:[a]', '403‹2 digits› → 415‹2 digits›'],
  ['....length === 0', 'isEmpty(...)', '‹anything›.length === 0 → isEmpty(‹anything›)'],
  ['f(:[a], :[b])', 'f(:[b])', 'f(‹one item (1)›, ‹one item (2)›) → f(‹one item (2)›)'],
  [r`wait\...`, '', 'wait... → (nothing)']
])('the summary of %s is in plain words', (find, replace, summary) => {
  expect(summaryOf(newRule('wildcards', { find, replace }))).toBe(summary)
})
