/** What a .perlpie file may say. Every value is read as text, so that `010`, `1.10` and `no` stay as written. */
import { z } from 'zod'
import { isEncoding } from '../text'
import { escapes, modes, newRule, picks, scopes, type Recipe, type Rule } from '@shared/model/recipe'

export const formatVersion = 1

/** Absolute on any system, or climbing out through `..`, inside braces too. */
export const leavesProject = (path: string): boolean =>
  /^(?:[\\/]|~[\\/]|[a-z]:[\\/])|(?:^|[\\/{,])\.\.(?:$|[\\/},])|(?:^\{|^\{.*,)\//i.test(path.replace(/^!/, ''))

const text = z.string('must be text. If it starts with { or [, put it in quotes')
const oneOf = <const Value extends string>(values: readonly Value[]) => z.enum(values, `must be ${values.join(' or ')}`)
const flag = z.stringbool('must be true or false')
const list = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => (value === '' ? [] : value), z.array(item, 'must be a list, each item on a line after "- "'))
const section = <Shape extends z.ZodRawShape>(shape: Shape) => z.strictObject(shape, 'must be lines of "key: value"')

const off = flag.default(false)
const blank = text.default('')
const common = { enabled: flag.default(true), mode: oneOf(modes).default('line'), 'raw-endings': flag.optional() }
const commonOf = (rule: z.infer<z.ZodObject<typeof common>>) => ({
  enabled: rule.enabled,
  mode: rule.mode,
  ...(rule['raw-endings'] !== undefined && { rawEndings: rule['raw-endings'] })
})

const only = section({ containing: blank, lacking: blank, from: blank, to: blank, pick: oneOf(picks).default('all') })

/** A rule's kind is the one of these keys that it has. */
const ruleKinds: Readonly<Record<Rule['kind'], z.ZodType<Rule>>> = {
  find: section({
    ...common,
    find: text,
    replace: text,
    regex: off,
    word: off,
    'ignore-case': off,
    only: only.prefault({})
  }).transform(({ find, replace, regex, word, only, ...rule }) =>
    newRule('find', { ...commonOf(rule), find, replace, regex, word, only, ignoreCase: rule['ignore-case'] })
  ),
  perl: section({ ...common, perl: text, 'auto-print': flag.default(true), squeeze: off }).transform((rule) =>
    newRule('perl', { ...commonOf(rule), program: rule.perl, autoPrint: rule['auto-print'], squeeze: rule.squeeze })
  ),
  rename: section({
    ...common,
    rename: text,
    to: text,
    skip: list(text).default([]),
    choices: z.record(text, text, 'must be lines of "spelling: what it becomes"').default({})
  }).transform(({ rename, to, skip, choices, ...rule }) =>
    newRule('rename', { ...commonOf(rule), from: rename, to, skip, choices })
  ),
  table: section({
    ...common,
    table: list(z.tuple([text, text], 'must be a pair: [old, new]')),
    word: off,
    'ignore-case': off,
    'keep-case': off
  }).transform(({ table: pairs, word, ...rule }) =>
    newRule('table', { ...commonOf(rule), pairs, word, ignoreCase: rule['ignore-case'], keepCase: rule['keep-case'] })
  ),
  placeholder: section({ ...common, placeholder: text, escape: oneOf(escapes).default('none') }).transform((rule) =>
    newRule('placeholder', { ...commonOf(rule), shape: rule.placeholder, escape: rule.escape })
  )
}

// Not a union of the kinds: that would report a mistake once for each kind that the rule is not.
const rule = z.unknown().transform((value, context) => {
  const kind = Object.entries(ruleKinds).find(([key]) => value instanceof Object && key in value)
  const result = kind?.[1].safeParse(value)
  if (result?.success) return result.data
  const unknown = { code: 'custom', message: `must have one of ${Object.keys(ruleKinds).join(', ')}` } as const
  for (const issue of result?.error.issues ?? [unknown]) context.addIssue({ ...issue })
  return z.NEVER
})

const variable = section({ name: text, label: text.optional(), default: text.optional(), pattern: text.optional() })
const inside = text.refine((path) => !leavesProject(path), 'must stay inside the project: no absolute path and no ".."')

export const recipeFormat: z.ZodType<Recipe> = section({
  version: z.literal(String(formatVersion), `must be ${formatVersion}`),
  title: blank,
  description: blank,
  variables: list(variable).default([]),
  rules: list(rule),
  files: section({ globs: list(inside).default([]), paths: list(inside).default([]), ignored: off }).prefault({}),
  scope: oneOf(scopes).default('contents'),
  encoding: text.refine(isEncoding, 'is not one that Perlpie knows. Try utf-8, utf-16le or windows-1252').optional(),
  bytes: off,
  carry: off,
  'print-only': off,
  examples: list(section({ before: text, after: text })).default([])
}).transform((file) => ({
  title: file.title,
  description: file.description,
  rules: file.rules,
  variables: file.variables.map(({ default: value = null, ...rest }) => ({ ...rest, value })),
  filters: file.files,
  scope: file.scope,
  ...(file.encoding !== undefined && { encoding: file.encoding }),
  bytes: file.bytes,
  carry: file.carry,
  printOnly: file['print-only'],
  examples: file.examples
}))

/** Leaves out what the format takes for granted, so that a file shows only what its author chose. */
function unusual(fields: Record<string, unknown>, usual: Record<string, unknown> = {}): Record<string, unknown> {
  const isEmpty = (value: unknown) => !value || (value instanceof Object && Object.keys(value).length === 0)
  const kept = Object.entries(fields).filter(([key, value]) => (key in usual ? value !== usual[key] : !isEmpty(value)))
  return Object.fromEntries(kept)
}

function ownFields(rule: Rule): Record<string, unknown> {
  switch (rule.kind) {
    case 'find': {
      const { find, replace, regex, word, ignoreCase } = rule
      const only = unusual({ ...rule.only }, { pick: 'all' })
      return { find, replace, ...unusual({ regex, word, 'ignore-case': ignoreCase, only }) }
    }
    case 'perl':
      return {
        perl: rule.program,
        ...unusual({ 'auto-print': rule.autoPrint, squeeze: rule.squeeze }, { 'auto-print': true })
      }
    case 'rename':
      return { rename: rule.from, to: rule.to, ...unusual({ skip: rule.skip, choices: rule.choices }) }
    case 'table':
      return {
        table: rule.pairs,
        ...unusual({ word: rule.word, 'ignore-case': rule.ignoreCase, 'keep-case': rule.keepCase })
      }
    case 'placeholder':
      return { placeholder: rule.shape, ...unusual({ escape: rule.escape }, { escape: 'none' }) }
  }
}

/** The inverse of `recipeFormat`, but for the values that came from outside. */
export function toFileFields(recipe: Recipe): Record<string, unknown> {
  const { title, description, scope, encoding, bytes, carry, examples } = recipe
  const variables = recipe.variables
    .filter(({ name }) => name !== '')
    .map(({ name, label, value, pattern, external }) => ({
      name,
      ...unusual({ label, default: external ? null : value, pattern }, { default: null })
    }))
  const rules = recipe.rules.map((rule) => ({
    ...ownFields(rule),
    ...unusual(
      { mode: rule.mode, 'raw-endings': rule.rawEndings, enabled: rule.enabled },
      { mode: 'line', 'raw-endings': undefined, enabled: true }
    )
  }))
  const files = unusual({ ...recipe.filters })
  return {
    version: formatVersion,
    ...unusual({ title, description, variables }),
    rules,
    ...unusual(
      { files, scope, encoding, bytes, carry, 'print-only': recipe.printOnly, examples },
      { scope: 'contents' }
    )
  }
}
