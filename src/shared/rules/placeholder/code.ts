import { UserError } from '../../model/errors'
import { quotePattern } from '../../perl/quote'
import type { Escape, PlaceholderRule } from './index'
import type { Recipe } from '../../model/recipe'
import { lookupCode, wordEdge } from '../lookup'
import source from './placeholder.pl?raw'
import { anyOf } from '../prefix-tree'
import type { Code } from '../program'

const r = String.raw

const entities: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }
const percentEncoded = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('')

const escapers: Readonly<Record<Escape, (value: string) => string>> = {
  none: (value) => value,
  xml: (value) => value.replace(/[&<>"']/g, (char) => `&${entities[char]};`),
  json: (value) => JSON.stringify(value).slice(1, -1),
  shell: (value) => (/^[\w@%+=:,./-]+$/.test(value) ? value : `'${value.replaceAll("'", r`'\''`)}'`),
  url: (value) => value.replace(/[^\w.~-]+/g, percentEncoded)
}

/** The text before and after the name. */
function sidesOf(shape: string): readonly [open: string, close: string] {
  const [open = '', close, ...more] = shape.trim().split('NAME')
  if (close === undefined || more.length > 0)
    throw new UserError(`The shape "${shape}" must hold the word NAME once, as {{NAME}}, \${NAME} and @NAME@ do.`)
  return [open.trimEnd(), close.trimStart()]
}

/** Matches a placeholder and captures its name. */
function patternOf(shape: string, names: readonly string[]): string {
  const [open, close] = sidesOf(shape)
  // People write both {{name}} and {{ name }}.
  const padded = /\s/.test(shape.trim()) || /^\W+[}\]>)]$/.test(close)
  const padding = padded ? r`\h*` : ''
  const start = (/^[\p{L}\d]|^$/u.test(open) ? wordEdge : '') + quotePattern(open) + (open && padding)
  const end = (close && padding) + quotePattern(close) + (/[\p{L}\d]$|^$/u.test(close) ? wordEdge : '')
  const known = `(${anyOf(names)})${end}`
  // Any word has the shape of a bare NAME, so only those of the variables count.
  if (open + close === '') return start + known

  const anyName = /^\W/.test(close) ? r`[^\W\d]\w*+(?:[.-]\w++)*?` : r`[^\W\d_]\w{0,200}?`
  // An unknown name leaves its end unread, which may start a real placeholder: me@host@PORT@.
  return `${start}(?|${known}|(${anyName})(?=${end}))`
}

export function placeholderCode(rule: PlaceholderRule, recipe: Recipe): Code {
  const variables = recipe.variables.filter(({ name }) => name !== '')
  const names = variables.map(({ name }) => name)
  const data = new Map([['pattern', patternOf(rule.shape, names)]])
  for (const { name, value } of variables) if (value !== null) data.set(`=${name}`, escapers[rule.escape](value))
  const [open, close] = sidesOf(rule.shape)
  return lookupCode(source, data, open || close ? [open || close] : names)
}
