import { expect, test, vi } from 'vitest'
import { findRule, perlRule } from '../../support/review'
import { openReview } from '../../support/review-service'

const reject = (id) => ({ target: { type: 'tag', id }, accept: false })

test('the syntax check changes no tick, and follows decisions and edits', async () => {
  const files = { 'a.js': 'f(a)\nf(b, ")")\n// f(c)\n', 'b.txt': 'f(d)\n' }
  const { preview, checked, tags, outline, hunks, ticks, call, decide, hunk, filter, rows } = openReview(files)
  await preview(perlRule('s/f\\((.*?)\\)/[$1]/'))
  await checked()
  expect([tags(), await ticks()]).toEqual([{ code: '2/2', comment: '1/1', text: '1/1', breaks: '1/1' }, '++++'])
  expect(outline().syntax).toEqual({ pending: 0, unseen: 0, checked: 1, noGrammar: 1, tooLarge: 0, failed: 0 })
  expect((await rows('uncheckedRows')).map(({ path }) => path)).toEqual(['b.txt'])
  expect((await hunks()).map(({ place }) => place)).toEqual(['code', 'code', 'comment', null])

  await filter({ tag: 'breaks' })
  await call('decide', reject('breaks'))
  await checked()
  expect(await hunks()).toMatchObject([{ index: 1, accepted: false, breaks: expect.any(String) }])

  // A mended hunk stays on show, and one that an edit breaks joins it.
  await call('editHunk', { target: hunk(1, 'a.js'), text: 'g(b, ")' })
  await call('editHunk', { target: hunk(0, 'a.js'), text: 'g(a))' })
  await checked()
  expect(await hunks()).toMatchObject([
    { index: 0, breaks: expect.any(String) },
    { index: 1, breaks: null }
  ])
  await decide(0, false, 'a.js')
  expect(tags().breaks).toBe('0/1')

  await call('setSyntaxCheck', { on: false })
  expect(outline().syntax).toBeNull()
})

test('rejecting one of two hunks that are right only together is a break', async () => {
  const { preview, checked, tags, decide } = openReview({ 'a.js': 'x = (1 +\n  2)\n' })
  await preview(perlRule('tr/()/[]/'))
  await checked()
  expect(tags().breaks).toBeUndefined()
  await decide(0, false, 'a.js')
  await checked()
  expect(tags().breaks).toBe('1/1')
})

test('a role or the URLs, once left out, stay out when the rule takes more', async () => {
  const { project, preview, call, tags, apply } = openReview({
    'a.txt': 'cat cats http://x.org/cat/cats#cat "https://x.org/${cat}" (ftp://x.org)cat\n',
    'late.min.js': 'cats\n',
    'lib.min.js': 'cat;cats\n'
  })
  await preview(findRule('cat', 'dog', { word: true }))
  await vi.waitUntil(() => tags().url, 10_000)
  expect(tags()).toMatchObject({ url: '2/2', minified: '1/1' })
  await call('decide', reject('url'))
  await call('decide', reject('minified'))
  await preview(findRule('cat', 'dog'))
  await apply()
  expect(project.tree()).toEqual({
    'a.txt': 'dog dogs http://x.org/cat/cats#cat "https://x.org/${dog}" (ftp://x.org)dog\n',
    'late.min.js': 'cats\n',
    'lib.min.js': 'cat;cats\n'
  })
})
