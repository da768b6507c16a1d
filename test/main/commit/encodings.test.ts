/** From a rule, through real Perl, to the disk and back: encodings × line endings × subsets of hunks. */
import fs from 'node:fs'
import fc from 'fast-check'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { acceptAll } from '@main/plan/plan'
import { recipeOf, useEngine } from '../../support/engine'
import { commitProject } from './support'
import { seeded } from '../../support/generators'

const { engine } = useEngine()

const anywhere = { prose: 'déjà vu, 日本語 😀', word: 'süß😀' }
/** `prose` opens each file, `word` is what the rule writes, and `stray` is bytes that are no character. */
const forms = [
  { encoding: 'utf-8', ...anywhere },
  { encoding: 'utf-8', bom: true, ...anywhere },
  { encoding: 'utf-8', stray: [0xff], ...anywhere, prose: anywhere.prose.repeat(5) },
  { encoding: 'utf-16le', ...anywhere },
  { encoding: 'utf-16be', ...anywhere },
  { encoding: 'utf-16le', bom: true, stray: [0x00, 0xd8], ...anywhere },
  { encoding: 'utf-16be', bom: true, ...anywhere },
  { encoding: 'utf-32le', bom: true, ...anywhere },
  { encoding: 'utf-32be', bom: true, stray: [0xff, 0, 0, 1], ...anywhere },
  { encoding: 'windows-1252', prose: 'l’été à Orléans', word: 'œuf€' },
  { encoding: 'windows-1251', prose: 'список пользователей', word: 'пёс' },
  { encoding: 'koi8-r', prose: 'список пользователей', word: 'собака' },
  { encoding: 'shift_jis', prose: 'ソフトを表示する', word: '犬能' },
  { encoding: 'gbk', prose: '获取用户列表', word: '小狗' },
  { encoding: 'big5', prose: '取得使用者清單', word: '功蓋' },
  { encoding: 'euc-kr', prose: '사용자 목록을 가져온다', word: '강아지' }
]

const endings = fc.constantFrom(['\n'], ['\r\n'], ['\r'], ['\n', '\r\n'])
/** In a line, `true` and `false` stand for a match that is accepted or rejected. */
const line = fc.array(fc.oneof(fc.boolean(), fc.constantFrom('plain', '\t', 'cats', 'stray')), { maxLength: 4 })
const file = fc.record({
  endings,
  lines: fc.array(fc.tuple(line, fc.nat()), { minLength: 1, maxLength: 4 }),
  last: line
})

/** The bytes are put together piece by piece, by code that shares nothing with Perlpie's. */
function bytesOf(form, { endings, lines, last }, applied) {
  const encoded = (text) => iconv.encode(text, form.encoding)
  const piece = (token) => {
    if (typeof token === 'boolean') return encoded(token && applied ? form.word : 'cat')
    return token === 'stray' && form.stray ? Buffer.from(form.stray) : encoded(token)
  }
  const pieces = (tokens) => tokens.flatMap((token) => [encoded(' '), piece(token)])
  return Buffer.concat([
    encoded(`${form.bom ? '\uFEFF' : ''}// ${form.prose}`),
    ...lines.flatMap(([tokens, pick]) => [...pieces(tokens), encoded(endings[pick % endings.length])]),
    ...pieces(last)
  ])
}

test.each(forms)('$encoding, BOM $bom: only accepted hunks change, and undo is exact', async (form) => {
  const law = fc.asyncProperty(fc.array(file, { minLength: 6, maxLength: 6 }), async (files) => {
    const project = commitProject(Object.fromEntries(files.map((it, at) => [at, bytesOf(form, it, false)])))
    const before = project.state()
    // The second half sees where lines end, whatever ends them.
    const rule = `s/\\bcat(?= )|\\bcat$/${form.word}/g`
    const plan = await engine.preview({ root: project.root, recipe: recipeOf(rule) })
    const verdicts = files.map(({ lines, last }) =>
      [...lines.flatMap(([tokens]) => tokens), ...last].filter((token) => typeof token === 'boolean')
    )
    expect(plan.files.map(({ hunks }) => hunks.length)).toEqual(verdicts.map(({ length }) => length).filter(Boolean))

    const decisions = { ...acceptAll, accepts: ({ path }, hunk) => verdicts[path][hunk] }
    const { id, skipped } = await project.apply(plan, { decisions })
    expect(skipped).toEqual([])
    expect(files.map((_, at) => fs.readFileSync(project.at(`${at}`)))).toEqual(
      files.map((it) => bytesOf(form, it, true))
    )
    if (id !== null) await project.undo(id)
    expect(project.state()).toEqual(before)
  })
  await fc.assert(law, seeded(4))
})
