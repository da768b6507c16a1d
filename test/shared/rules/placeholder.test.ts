import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { newRecipe, newRule } from '@shared/model/recipe'
import { placeholderCode } from '@shared/rules/placeholder/code'
import { variablesOf } from '../../support/engine'
import { makeProject } from '../../support/project'
import { engine, run } from '../../support/trial'

const variables = variablesOf({ A: '1', AB: '2', 'db.host': 'h', empty: '', none: null, again: '{{A}} $1' })

test.each([
  ['{{NAME}}', '{{A}}{{ AB }} {{db.host}}[{{empty}}] {{none}} {{x}} {{again}}', '12 h[] {{none}} {{x}} {{A}} $1'],
  ['${NAME}', '${A} ${ A } $A ${A:-x}', '1 ${ A } $A ${A:-x}'],
  ['$NAME', '$A $AB $ABC $A.txt', '1 2 $ABC 1.txt'],
  ['@NAME@', '@A@@AB@ me@host@A@', '12 me@host1'],
  ['%NAME%', '100%%A% %s%AB%', '100%1 %s2'],
  ['__NAME__', 'my__A__.txt __init__', 'my1.txt __init__'],
  ['<%= NAME %>', '<%= A %> <%=AB%>', '1 2'],
  ['NAME', 'A AB ABC xA A_1 (A)', '1 2 ABC xA A_1 (1)']
])('%s', async (shape, before, after) => {
  expect(await run(newRule('placeholder', { shape }), before, { variables })).toBe(after)
})

const value = `a<b> & "c" 'é'\\\n$(x)/`
const escaped = (escape) => run(newRule('placeholder', { escape }), '{{v}}', { variables: variablesOf({ v: value }) })

test('each escape gives the value back to its reader', async () => {
  expect(await escaped('xml')).toBe('a&lt;b&gt; &amp; &quot;c&quot; &apos;é&apos;\\\n$(x)/')
  expect(JSON.parse(`"${await escaped('json')}"`)).toBe(value)
  expect(await escaped('url')).toMatch(/^[\w%]+$/)
  expect(decodeURIComponent(await escaped('url'))).toBe(value)
  expect(execFileSync('bash', ['-c', `printf %s ${await escaped('shell')}`]).toString()).toBe(value)
})

test('every name is counted, filled or not', async () => {
  const { root } = makeProject({ 'a.txt': '{{A}} {{ A }} {{none}}\n', 'b.txt': '{{page.title}} {{1}} {{a b}}\n' })
  const rule = newRule('placeholder')
  const { rules } = await engine.preview({ root, recipe: newRecipe({ rules: [rule], variables }) })
  expect(Object.fromEntries(rules[rule.id].tally)).toEqual({ A: 2, none: 1, 'page.title': 1 })
})

test.each(['{{name}}', 'NAME-NAME'])('the shape %s is refused', (shape) => {
  expect(() => placeholderCode(newRule('placeholder', { shape }), newRecipe())).toThrow(/must hold the word NAME once/)
})
