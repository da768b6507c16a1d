import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { prober } from '@main/advice/probe'
import { textHints } from '@main/advice/text-hints'
import { newRule } from '@shared/model/recipe'
import { recipeOf, resultOf, useEngine } from '../../support/engine'
import { makeProject } from '../../support/project'

const { engine } = useEngine()
const plain = (find, more = {}) => newRule('find', { find, replace: 'x', ...more })
const table = (...pairs) => newRule('table', { pairs })

async function look(request) {
  const plan = await engine.preview(request)
  return { plan, hints: await textHints({ request, plan, probe: prober(engine, request) }) }
}

const hintsFor = async (files, rule) => (await look({ root: makeProject(files).root, recipe: recipeOf(rule) })).hints

/** The rule gets one hint, and after its fix none. Gives that hint, and the plan after the fix. */
async function mended(files, rule, more?) {
  const { root } = makeProject(files)
  const { hints } = await look({ root, recipe: recipeOf(rule, more) })
  expect(hints).toHaveLength(1)
  const after = await look({ root, recipe: hints[0].fix.recipe, encodings: hints[0].fix.encodings })
  expect(after.hints).toEqual([])
  return { hint: hints[0], text: (path = 'a.txt') => resultOf(after.plan, path) }
}

describe('a file that is read in the wrong encoding', () => {
  test.each([
    ['gbk', /GBK/, '系统', plain('系统')],
    ['gbk', /GBK/, '时', recipeOf('s/时/x/').rules[0]],
    ['koi8-r', /KOI8-R/, 'ДА', plain('да', { ignoreCase: true })],
    ['windows-1250', /Windows-1250/, 'kůň', table(['kůň', 'x'])],
    ['big5', /Big5/, '設定', plain('設定')],
    ['cp866', /DOS 866/, 'Да', newRule('rename', { from: 'да', to: 'x', choices: { Да: 'x' } })],
    ['cp949', /EUC-KR/, '똠', plain('똠')]
  ])('%s is named and offered', async (encoding, label, word, rule) => {
    const { hint, text } = await mended({ 'a.txt': iconv.encode(`k=${word}\n`, encoding) }, rule, { encoding: 'cp437' })
    expect([hint.message, String(text())]).toEqual([expect.stringMatching(label), 'k=x\n'])
  })

  test('among UTF-8 files that match, only that file is read another way', async () => {
    // These two characters in GBK happen to be valid UTF-8.
    const files = { 'a.txt': iconv.encode('系统', 'gbk'), 'b.txt': '系统 é' }
    const { hint, text } = await mended(files, plain('系统', { replace: '目' }))
    expect([hint.fix.recipe.encoding, hint.fix.flags]).toEqual([undefined, '--file-encoding a.txt=gbk'])
    expect([text(), String(text('b.txt'))]).toEqual([iconv.encode('目', 'gbk'), '目 é'])
  })

  test('there is no hint where no encoding would make the rule match', async () => {
    expect(await hintsFor({ 'a.txt': '题目 里' }, plain('é'))).toEqual([])
    expect(await hintsFor({ 'a.txt': iconv.encode('a系统', 'gbk') }, plain('系统', { word: true }))).toEqual([])
    expect(await hintsFor({ 'a.txt': iconv.encode('café', 'latin1') }, plain('café'))).toEqual([])
  })
})

describe('a table', () => {
  test.each([
    [table(['From', 'To'], ['cat', 'dog']), 'table-header', 'From cat', 'From dog'],
    [table(['Find what', 'Replace with'], ['cat', 'dog']), 'table-header', 'Find what cat', 'Find what dog'],
    [table(['New name', 'Old name'], ['dog', 'cat']), 'table-header', 'cat', 'dog'],
    [table(['1', '2'], ['Search', 'Replace'], ['3', '4']), 'table-header', '1 Search 3', '2 Search 4'],
    [table(['cat\u00a0', 'dog '], ['very ', '']), 'table-spaces', 'very cat', 'dog'],
    [table(['\u200bcat', 'dog']), 'table-spaces', 'cat', 'dog'],
    [table(['the\u0301', 'cafe\u0301']), 'table-accents', 'thé', 'café'],
    [table(['thé', 'tea']), 'table-accents', 'the\u0301', 'tea'],
    [table(['cat', ' dog'], [',', ', ']), 'table-written-space', 'cat,', 'dog, ']
  ])('case %#', async (rule, code, before, after) => {
    const { hint, text } = await mended({ 'a.txt': before }, rule)
    expect([hint.code, String(text())]).toEqual([code, after])
  })

  test('that keeps case names the spellings that it passes over', async () => {
    const files = { 'a.txt': 'mysql Mysql newMySQLClient yummySQL OAuthor', 'b.txt': 'OAuth' }
    const said = async (word, ...more) => {
      const pairs = [['mysql', 'pg'], ['oauth', 'sso'], ...more]
      return (await hintsFor(files, newRule('table', { pairs, keepCase: true, word }))).map(({ message }) => message)
    }
    expect(await said(false)).toEqual([expect.stringMatching(/^MySQL \(in a.txt\) and OAuth \(in b.txt\) stay:/)])
    expect(await said(true)).toEqual([expect.stringMatching(/^OAuth \(in b.txt\) stays:/)])
    expect(await said(true, ['OAuth', 'SSO'])).toEqual([])
  })

  test('gets no hint for spaces that match, or that make no difference', async () => {
    const rule = table(['oldApi', 'newApi'], ['before', 'after'], ['a ', ''], [' none', 'x'])
    expect(await hintsFor({ 'a.txt': 'a', 'b.txt': 'a cat' }, rule)).toEqual([])
  })
})
