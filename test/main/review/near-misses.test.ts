import { expect, test } from 'vitest'
import { asWildcards } from '@main/review/near-misses/as-wildcards'
import { newRule } from '@shared/model/recipe'
import { noConditions } from '@shared/rules/find'
import { findRule } from '../../support/review'
import { openReview } from '../../support/review-service'

const php = `<?php
echo "one";
echo "two";
ECHO "loud";
echo
  "late";
echo("tight");
$echo = $echoes;
$echoes = 1;
$echoed = 2;
// echo "old";
echo 'single';
?>
<p><?php echo "last" ?></p>
`

test('near misses are grouped by what stands in the way, and each offered rule takes its group in', async () => {
  const { preview, call, rows, outline } = openReview({ 'a.php': php })
  async function groupsOf(rule) {
    await preview(rule)
    await call('findNearMisses', { group: true })
    const groups = (await rows('nearMissRows')).filter(({ type }) => type === 'group')
    const misses = outline().nearMisses
    expect(groups.reduce((sum, { count }) => sum + count, 0)).toBe(misses)
    for (const { fix, count } of groups.filter(({ fix }) => fix && fix.rule.kind === rule.kind)) {
      await preview(fix.rule)
      await call('findNearMisses', { group: false })
      expect(outline().nearMisses, fix.label).toBe(misses - count)
    }
    return groups.map(({ count, title, fix }) => [count, title, fix?.label].filter(Boolean).join(' | '))
  }

  expect(await groupsOf(findRule('\\becho "(.*)";', 'say("$1");', { regex: true }))).toEqual([
    '3 | Part of a longer name',
    '1 | In other capitals | Ignore case',
    '1 | Spaced differently, or on several lines | Use wildcards',
    '1 | Followed by “(”',
    "1 | Followed by “'”",
    '1 | No “";” after it on the line'
  ])
  expect(await groupsOf(newRule('wildcards', { find: 'echo ...;', replace: 'say(...);' }))).toEqual([
    '3 | Part of a longer name',
    '1 | In a comment | Include comments',
    '1 | In other capitals | Ignore case',
    '1 | No “;” after it on the line'
  ])
  const only = { ...noConditions, lacking: 'two' }
  expect(await groupsOf(findRule('echo', 'say', { word: true, only, places: ['code'] }))).toEqual([
    '2 | Part of a longer name | Match inside words',
    '1 | In a comment | Include comments',
    '1 | In other capitals | Ignore case',
    '1 | Left out by the rule’s conditions | Drop the conditions'
  ])
})

test.each([
  ['\\becho (.+?);', 'say($1);', ['echo ...;', 'say(...);']],
  ['f\\((.*),\\s*(.*)\\)', 'g($1; $2)', ['f(..., ...)', 'g(...; ...)']],
  ['wait\\.\\.\\. (.*)!', '$1', ['wait\\... ...!', '...']],
  ['f\\((.*), (.*)\\)', 'f($2, $1)', null],
  ['f\\((\\d+)\\)', 'g($1)', null],
  ['a\\.(.*);', 'b', null],
  ['f (.*);', '\\U$1', null],
  ['a b|c', 'd', null]
])('%s → %s with wildcards is %j', (find, replace, expected) => {
  const rule = asWildcards(findRule(find, replace, { regex: true }))
  expect(rule && [rule.find, rule.replace]).toEqual(expected)
})
