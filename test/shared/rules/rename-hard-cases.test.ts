import fc from 'fast-check'
import { expect, test } from 'vitest'
import { newRule, versionOf, newRecipe } from '@shared/model/recipe'
import { changeNames, keepNames, withNewName } from '@shared/rules/rename/name-decisions'
import { newRename } from '@shared/rules/rename/new-rename'
import { spellingsOf, switchSpelling } from '@shared/rules/rename/rule-spellings'
import { nameEnd, nameStart } from '@shared/rules/rename/whole-name'
import { seeded } from '../../support/generators'
import { makeProject } from '../../support/project'
import { engine, run } from '../../support/trial'

const r = String.raw
const rename = (from, to, more = {}) => newRule('rename', { from, to, ...more })

/** Each case is `old => new`, or a text that stays. Each gets a line, so that a needle has to find it. */
async function expectRenames(rule, cases) {
  const pairs = cases.split(/\s*\|\s*/).map((one) => one.trim().split(' => '))
  const output = await run(rule, pairs.map(([old]) => old).join('\n'))
  expect(output.split('\n')).toEqual(pairs.map((pair) => pair.at(-1)))
}

const irregular = [
  ['Door_open', 'gate_open', 'Door_open => gate_open | x_Door_open => x_gate_open | DOOR_OPEN => GATE_OPEN'],
  ['Door-open', 'gateOpen', 'Door-open => gateOpen | door-open => gate-open'],
  ['door_OPEN', 'gate_ajar', 'door_OPEN => gate_ajar | DoorOpen => GateAjar'],
  ['DB_Query', 'sql_search', 'DB_Query => sql_search | db_query => sql_search'],
  ['Door::open', 'gate::open', 'Door::open => gate::open | DOOR::OPEN => GATE::OPEN'],
  ['gate_open', 'Door_open', 'gate_open => Door_open | gateOpen => doorOpen'],
  ['Wp_query', 'db_search', 'Wp_query => db_search | my_Wp_query_x => my_db_search_x | WpQuery => DbSearch'],
  ['m_Count', 'm_total', 'm_Count => m_total | mCount => mTotal'],
  ['card_title', 'tile__head', 'card_title => tile__head | CardTitle => TileHead']
]
const capitalsAlone = [
  ['Paypal', 'PayPal', 'Paypal => PayPal | myPaypal_x => myPayPal_x | paypal.com | PAYPAL_KEY'],
  ['userId', 'userID', 'userId => userID | UserId | user_id | USER_ID'],
  ['GitHub', 'Github', 'GitHub => Github | gitHub | git_hub | GITHUB'],
  ['URL', 'Url', 'getURL => getUrl | url'],
  ['iphone', 'iPhone', 'my_iphone => my_iPhone | Iphone | IPHONE']
]
const acronyms = [
  [
    'id',
    'key',
    r`nodeID => nodeKey | IDCard => KeyCard | utf8ID => utf8Key | post_ID => post_key | Post_ID => Post_Key |
      X-Trace-ID => X-Trace-Key | ID => KEY | a.ID => a.KEY | NODE_ID => NODE_KEY | MAX_ID-len => MAX_KEY-len |
      MAX_ID_IPv6 => MAX_KEY_IPv6 | \nID => \nKEY | %s_ID => %s_KEY | größeID => größeKey | ä ID ö => ä KEY ö`
  ],
  ['id', 'url', 'nodeID => nodeURL | post_ID => post_URL | nodeId => nodeUrl'],
  ['html', 'page', 'innerHTML => innerPage | HTMLElement => PageElement | HTML_ROOT => PAGE_ROOT'],
  ['id', 'msg', 'nodeID => nodeMsg'],
  ['id', 'EAN', 'nodeID => nodeEAN'],
  ['id', 'lookupKey', 'nodeID => nodeLookupKey | post_ID => post_lookup_key | POST_ID => POST_LOOKUP_KEY'],
  ['max', 'limit', 'MAX-len => LIMIT-len'],
  ['nodeId', 'leafKey', 'nodeID => leafKey | node_ID => leaf_key'],
  ['nodeId', 'leafCfg', 'nodeID => leafCfg']
]
const dottedI = [
  ['town', 'İzmit', 'town => izmit | Town => İzmit'],
  ['İzmit', 'town', 'izmit => town | İzmit => Town | myİzmit => myTown'],
  ['townName', 'ilçeİsmi', 'town_name => ilçe_ismi | TownName => Ilçeİsmi']
]
const escapes = [
  [
    'owl',
    'hen',
    r`"\nowl\towl\r\nowl" => "\nhen\then\r\nhen" | "\rowl" => "\rhen" | /\bowl\b/ => /\bhen\b/ | "\\\nowl" => "\\\nhen" |
      a%2Fowl => a%2Fhen | \x0aowl => \x0ahen | \u003cowl => \u003chen |
      a%5Bowl%5D => a%5Bhen%5D | \x7bowl => \x7bhen | \e[1mowl => \e[1mhen | \033[0;31mOWL => \033[0;31mHEN | a[1mowl |
      "\\nowl" | C:\bowl | D:\data\nowl | \fowl(1) | \towl{x} | \bowl | \howl | fowl | "\nowls"`
  ],
  ['owl', 'barn_hen', r`\nowl => \nbarn_hen | \nOWL => \nBARN_HEN | \nowlEgg => \nbarnHenEgg | \t-OWL => \t-BARN_HEN`]
]
const noNames = [
  ['[]', 'gap: 4', 'a[] => agap: 4 | x_[] => x_gap: 4'],
  ['gap', 'margin: 0 auto', 'gap => margin: 0 auto | gapX => margin: 0 autoX'],
  ['makeBox', 'new Box()', 'makeBox => new Box() | make_box'],
  ['nextItem', 'item->next', 'nextItem => item->next'],
  ['->', '=>', 'a->b => a=>b'],
  ['dash', 'left - right', 'dash => left - right'],
  ['a + b', 'sum', 'a + b => sum | a+B'],
  ['Acme, Inc.', 'Apex Ltd.', 'Acme, Inc. => Apex Ltd. | ACME, INC. => APEX LTD.']
]
const accents = [
  ['rose', 'lily', 'rose\u0301 | ROSE\u0301 | e\u0301rose | E\u0301ROSE | rose\u20d7 | e\u0301Rose => e\u0301Lily'],
  ['ros', 'lil', 'ROSE\u0301'],
  ['rosé', 'red', 'rose\u0301 => red | myRose\u0301 => myRed | ROSE\u0301_X => RED_X | rose'],
  ['rose\u0301', 'red', 'rosé => red | rose\u0301 => red'],
  ['か', 'き', 'か => き | か\u3099 | か\u3099か']
]

test.each([...irregular, ...capitalsAlone, ...acronyms, ...dottedI, ...escapes, ...noNames, ...accents])(
  '%s to %s',
  (from, to, cases) => expectRenames(rename(from, to), cases)
)

test('a table that keeps case follows the same rules', async () => {
  const pairs = [
    ['Door_open', 'gate_open'],
    ['id', 'key'],
    ['Paypal', 'PayPal']
  ]
  const table = (word) => newRule('table', { pairs, keepCase: true, word })
  await expectRenames(table(false), r`Door_open => gate_open | nodeID => nodeKey | \nid => \nkey | PAYPAL_X`)
  await expectRenames(table(true), r`\tid => \tkey | nodeID`)
})

test.each([
  ['oauth', 'OpenID', 'OAuth', 'OpenID'],
  ['vec3d', 'point', 'Vec3D', 'Point'],
  ['nodeId', 'leafKey', 'NODEid', 'LeafKey'],
  ['госуслуги', 'портал', 'ГосУслуги', 'Портал'],
  ['Paypal', 'PayPal', 'paypal', 'PayPal']
])('a rename of %s to %s counts %s, and changes it once that is switched on', async (from, to, spelling, becomes) => {
  const { root } = makeProject({ 'a.txt': `${spelling}_x\n` })
  const rule = rename(from, to)
  const { rules, files } = await engine.preview({ root, recipe: newRecipe({ rules: [rule] }) })
  expect([rules[rule.id].tally, files]).toEqual([[[spelling, 1]], []])
  expect(spellingsOf(rule, [spelling])).toContainEqual(expect.objectContaining({ spelling, enabled: false }))
  await expectRenames(switchSpelling(rule, spelling, true), `${spelling}_x => ${becomes}_x`)
})

test.each([
  ['city', 'town', {}, 'cities => towns | getCities => getTowns | CITIES_URL => TOWNS_URL | citiesque'],
  ['child', 'leaf', {}, 'children => leaves | numChildren => numLeaves'],
  ['nodeId', 'leafKey', {}, 'nodeIds => leafKeys | nodeIDs => leafKeys | NODE_IDS => LEAF_KEYS'],
  ['id', 'url', {}, 'nodeIDs => nodeURLs | IDs => URLs | ids => urls'],
  ['nodeID', 'leafID', {}, 'nodeIDs => leafIDs | node_ids => leaf_ids'],
  ['box', 'giftBag', {}, 'my_boxes => my_gift_bags | Boxes => GiftBags'],
  ['http', 'https', {}, 'http => https | https'],
  ['a', 'b', {}, 'a => b | as'],
  ['cities', 'towns', {}, 'cities => towns | city'],
  ['index', 'schema', { pluralFrom: 'indexes', pluralTo: 'schemas' }, 'allIndexes => allSchemas | indices']
])('plurals of %s to %s', (from, to, more, cases) => expectRenames(rename(from, to, { plurals: true, ...more }), cases))

test('a rename in the window takes plurals and leaves spaces, and other renames keep their defaults', async () => {
  const fresh = newRename({ from: 'lineItem', to: 'row' })
  await expectRenames(fresh, 'lineItems => rows | line item | Line Items')
  await expectRenames(switchSpelling(fresh, 'line item', true), 'line item => row')
  await expectRenames(newRename({ from: 'line item', to: 'row' }), 'Line item => Row')
  await expectRenames(rename('lineItem', 'row'), 'lineItems | line item => row')
  const version = (rule) => versionOf(newRecipe({ rules: [rule] }))
  expect([version(rename('a', 'b', { skipNames: [], plurals: false })), version(fresh)]).toEqual([1, 2])
})

test('a whole name can be left alone, taken in, or given its own new form', async () => {
  let rule = keepNames(rename('page', 'view'), ['page', 'per_page', 'data-page'])
  rule = withNewName(changeNames(rule, [], ['homepage', 'PAGESIZE']), 'pageNo', '$1 @n')
  await expectRenames(
    rule,
    r`page | $page->x | \npage | per_page | \tper_page | data-page | data-page-x => data-view-x | x--page => x--view |
      per_page2 => per_view2 | Page => View | homepage => homeview | homepages | PAGESIZE => VIEWSIZE |
      pageNo => $1 @n | pageNo2 => viewNo2`
  )
  await expectRenames(keepNames(rule, ['homepage', 'pageNo']), 'homepage | pageNo')
  await expectRenames(changeNames(rule, ['page'], []), 'page => view')
})

test('Perl leaves alone exactly the whole names that the window shows', async () => {
  const piece = fc.constantFrom(...r`owl owl Owl _ - - x é 𝐱 2 \n \ \b %2F . $`.split(' '), ' ')
  const lines = fc.sample(fc.array(piece, { minLength: 1, maxLength: 7 }), seeded(400)).map((all) => all.join(''))
  const text = lines.join('\n')
  const editsOf = async (rule) => (await engine.trial(newRecipe({ rules: [rule] }), text)).edits
  const edits = await editsOf(rename('owl', 'hen'))
  const nameOf = ({ from, to }) => text.slice(nameStart(text, from), nameEnd(text, to))
  const kept = [...new Set(edits.map(nameOf))].filter((_, index) => index % 2 === 0)
  expect(kept.length).toBeGreaterThan(20)
  expect(await editsOf(rename('owl', 'hen', { skipNames: kept }))).toEqual(
    edits.filter((edit) => !kept.includes(nameOf(edit)))
  )
})
