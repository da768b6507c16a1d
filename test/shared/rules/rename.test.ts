import fc from 'fast-check'
import { expect, test } from 'vitest'
import { newRecipe, newRule } from '@shared/model/recipe'
import { spellingsOf, switchSpelling } from '@shared/rules/rename/rule-spellings'
import { makeProject } from '../../support/project'
import { engine, run } from '../../support/trial'
import { seeded } from '../../support/generators'

const rename = (from, to, more = {}) => newRule('rename', { from, to, ...more })

/** Each case is `old>new`, or a text that stays. Each gets a line, so that a needle has to find it. */
async function expectRenames(rule, cases, recipe = {}) {
  const pairs = cases.split(/\s*,\s*/).map((one) => one.trim().split('>'))
  const output = await run(rule, pairs.map(([old]) => old).join('\n'), recipe)
  expect(output.split('\n')).toEqual(pairs.map((pair) => pair.at(-1)))
}

test.each(['lineItem', 'LineItem', 'line_item', 'LINE_ITEM', 'line-item', ' line item '])(
  'every spelling follows, typed as %s',
  (from) =>
    expectRenames(
      rename(from, 'order_row'),
      `lineItem>orderRow, LineItem>OrderRow, line_item>order_row, LINE_ITEM>ORDER_ROW, line-item>order-row,
       line item>order row, Line item>Order row, Line Item>Order Row, LINE ITEM>ORDER ROW, Line-Item>Order-Row,
       Line_Item>Order_Row, line.item, lineitem, line - item`
    )
)

test.each([
  [
    'whole word parts only',
    ['art', 'pic'],
    `getArt>getPic, artDir>picDir, SVGArt>SVGPic, ARTFile>PicFile, MY_ART>MY_PIC, _art_>_pic_, art2>pic2, v2art>v2pic,
     artart, start, artist, arts, Artist, START, ARTIST, ARTs, Cart, éart, arté, art\u0301, 看art图>看pic图`
  ],
  ['the plural of an acronym is one part', ['ls', 'dir'], 'URLs, getURLs, runLs>runDir'],
  [
    'acronyms',
    ['xmlParser', 'jsonParser'],
    'XMLParser>JSONParser, XmlParser>JsonParser, newXMLParser>newJSONParser, XML parser>JSON parser, XML_PARSER>JSON_PARSER'
  ],
  ['a word does not become an acronym', ['httpServer', 'webServer'], 'HTTPServer>WebServer, HttpServer>WebServer'],
  [
    'acronyms as typed',
    ['userID', 'memberID'],
    'userID>memberID, UserID>MemberID, userId>memberId, user_id>member_id, user_ID>member_ID, userIDs, userIDLE'
  ],
  ['two acronyms', ['xmlHttpCall', 'jsonRpcCall'], 'XMLHttpCall>JSONRPCCall, XMLHTTPCall>JSONRPCCall'],
  [
    'digits',
    ['utf8Reader', 'base64Reader'],
    'Utf8Reader>Base64Reader, UTF8Reader>Base64Reader, UTF8_READER>BASE64_READER, utf_8_reader>base_64_reader, utf16Reader'
  ],
  ['a number is one part', ['v1', 'v2'], 'v1>v2, apiV1>apiV2, V1_URL>V2_URL, v10, v-1, dev1'],
  ['2D', ['Texture2D', 'Sprite2D'], 'texture2D>sprite2D, TEXTURE_2D>SPRITE_2D, texture_2d>sprite_2d, Texture3D'],
  [
    'letters beyond ASCII',
    ['größeÄndern', 'ölStand'],
    'GrößeÄndern>ÖlStand, größe_ändern>öl_stand, GRÖSSE_ÄNDERN>ÖL_STAND, übergrößeÄndern'
  ],
  ['Cyrillic', ['кот', 'пёс'], 'Кот>Пёс, КОТ_1>ПЁС_1, мойКот>мойПёс, котёл, скот'],
  ['a script without case', ['名前', '氏名'], 'get名前>get氏名, 名前_1>氏名_1, お名前'],
  ['fewer words', ['guideDog', 'cat'], 'getGuideDog>getCat, GUIDE_DOG_X>CAT_X, guide-dog>cat, guide dog>cat'],
  [
    'more words, joined as the name around them is',
    ['cat', 'guideDog'],
    `cat>guideDog, Cat>GuideDog, CAT>GUIDE_DOG, my_cat>my_guide_dog, cat_1>guide_dog_1, cat__tail>guide_dog__tail,
     my-cat>my-guide-dog, cat-toy>guide-dog-toy, catToy>guideDogToy, my_catToy>my_guideDogToy, a-cat_b>a-guide_dog_b,
     getCat>getGuideDog, getCAT>getGuideDog, CATToy>GuideDogToy, X-CAT>X-GUIDE-DOG, CAT_TOY>GUIDE_DOG_TOY,
     Big_Cat>Big_Guide_Dog, test_Cat>test_GuideDog, Cat-like>GuideDog-like, _cat>_guideDog, cat-1>guideDog-1`
  ],
  ['on its own, it is written as typed', ['cat', 'guide_dog'], 'cat>guide_dog, Cat>GuideDog, catToy>guideDogToy'],
  ['a change of style alone', ['userId', 'user_id'], 'userId>user_id, UserId, USER_ID'],
  ['punctuation is text', ['$old.name', '@new/$1'], '$old.name>@new/$1, $OLD.NAME>@NEW/$1, $oldxname']
])('%s', (_, [from, to], cases) => expectRenames(rename(from, to), cases))

test('a spelling can be switched off, switched on, or given its own result', async () => {
  let rule = switchSpelling(rename('GitHub', 'GitLab'), 'git hub', false)
  await expectRenames(rule, 'GitHub>GitLab, git hub, github')
  rule = switchSpelling(switchSpelling(rule, 'github', true), 'git hub', true)
  await expectRenames(rule, 'git hub>git lab, github>gitlab, GITHUB')

  expect(spellingsOf(rename('cat', 'guideDog'))[0]).toMatchObject({
    spelling: 'cat',
    choices: ['guideDog', 'guide_dog', 'guide-dog', 'guide dog', 'guidedog']
  })
  const chosen = rename('cat', 'guideDog', { choices: { cat: 'guide-dog' }, skip: ['CAT'] })
  await expectRenames(chosen, 'cat>guide-dog, catToy>guideDogToy, CAT_TOY')
})

test('each spelling is counted, those that are left alone too', async () => {
  const { root } = makeProject({ 'a.txt': 'lineItem lineItem LINE_ITEM\n', 'b.txt': 'lineitem line item\n' })
  const rule = rename('lineItem', 'row', { skip: ['line item'] })
  const { rules } = await engine.preview({ root, recipe: newRecipe({ rules: [rule] }) })
  expect(Object.fromEntries(rules[rule.id].tally)).toEqual({ lineItem: 2, LINE_ITEM: 1, lineitem: 1, 'line item': 1 })
  expect(rules[rule.id].hunks).toBe(3)
})

test('on bytes, a letter beyond ASCII is still part of its word', async () => {
  const project = makeProject({ 'a.txt': 'café écafé caféName caféé\n' })
  await project.run('apply', '--find', 'café', '--replace', 'thé', '--keep-case', '--bytes')
  expect(project.tree()['a.txt']).toBe('thé écafé théName caféé\n')
})

test('inside any longer name, a rename equals replacing the words and joining them again', async () => {
  const capital = (word) => word[0].toUpperCase() + word.slice(1)
  const styles = [
    (words) => words[0] + words.slice(1).map(capital).join(''),
    (words) => words.map(capital).join(''),
    (words) => words.join('_'),
    (words) => words.join('_').toUpperCase(),
    (words) => words.join('-')
  ]
  const name = (...words) => fc.shuffledSubarray(words, { minLength: 1, maxLength: 3 })
  const others = fc.array(fc.constantFrom('get', 'reddish', 'bored', 'überall', 'utf8'), { maxLength: 2 })
  const style = fc.constantFrom(...styles)
  const [from, to] = [name('red', 'élan', 'item2', 'ёж'), name('blue', 'ñu', 'sha256')]
  await fc.assert(
    fc.asyncProperty(from, to, style, others, others, async (old, next, typed, before, after) => {
      fc.pre(before.length + after.length > 0)
      const text = (words) => styles.map((join) => join([...before, ...words, ...after])).join('\n')
      expect(await run(rename(typed(old), typed(next)), text(old))).toBe(text(next))
    }),
    seeded(100)
  )
})
