/** What a .perlpie file may say. Every value is read as text, so that `010`, `1.10` and `no` stay as written. */
import { z } from 'zod'
import { entriesOf, isUsual, kebabCase, type AnyFields, type Field } from '@shared/model/fields'
import { filterFields } from '@shared/model/filters'
import { fieldsOfKind, newRule, versionOf, type Filters, type Recipe } from '@shared/model/recipe'
import { scopes } from '@shared/rules/base'
import { kindNames } from '@shared/rules/kinds'
import { isEncoding } from '../text'

/** The newest version that this Perlpie reads. */
export const formatVersion = 2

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
const inside = text.refine((path) => !leavesProject(path), 'must stay inside the project: no absolute path and no ".."')

const keyOf = (name: string, field: Field): string | null => (field.key === undefined ? kebabCase(name) : field.key)

function valueSchema(field: Field): z.ZodType {
  switch (field.type) {
    case 'text':
      return text
    case 'path':
      return inside
    case 'flag':
      return flag
    case 'count':
      return text.regex(/^\d{1,6}$/, 'must be a whole number').transform(Number)
    case 'choice':
      return oneOf(field.values)
    case 'pair':
      return z.tuple([text, text], 'must be a pair: [old, new]')
    case 'mapping':
      return z.record(text, text, 'must be lines of "old: new"')
    case 'list':
      return list(valueSchema(field.of))
    case 'section':
      return sectionSchema(field.fields)
  }
}

/** Reads the file's keys, and gives the fields under their own names. */
function sectionSchema(fields: AnyFields): z.ZodType<object> {
  const stored = Object.entries(fields).flatMap(([name, field]) => {
    const key = keyOf(name, field)
    return key === null ? [] : [{ name, key, field }]
  })
  const schemaOf = (field: Field) => (field.required ? valueSchema(field) : valueSchema(field).optional())
  return section(Object.fromEntries(stored.map(({ key, field }) => [key, schemaOf(field)]))).transform((file) =>
    Object.fromEntries(
      stored
        .map(({ name, key, field }) => [name, file[key] ?? field.usual] as const)
        .filter(([, value]) => value !== undefined)
    )
  )
}

const ruleSchemas = new Map(kindNames.map((kind) => [kind, sectionSchema(fieldsOfKind(kind))]))

// A rule's kind is the key of that name which it has. A union would report a mistake once for each kind that it is not.
const rule = z.unknown().transform((value, context) => {
  const kind = kindNames.find((key) => value instanceof Object && key in value)
  const result = kind && ruleSchemas.get(kind)?.safeParse(value)
  if (kind && result?.success) return newRule(kind, result.data)
  const unknown = { code: 'custom', message: `must have one of ${kindNames.join(', ')}` } as const
  for (const issue of result?.error?.issues ?? [unknown]) context.addIssue({ ...issue })
  return z.NEVER
})

const variable = section({ name: text, label: text.optional(), default: text.optional(), pattern: text.optional() })

export const recipeFormat: z.ZodType<Recipe> = section({
  version: oneOf(['1', '2']),
  title: blank,
  description: blank,
  variables: list(variable).default([]),
  rules: list(rule),
  files: sectionSchema(filterFields).prefault({}),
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
  filters: file.files as Filters,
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

function fileValue(field: Field, value: unknown): unknown {
  if (field.type === 'list') return (value as unknown[]).map((item) => fileValue(field.of, item))
  return field.type === 'section' ? fileSection(field.fields, value) : value
}

function fileSection(fields: AnyFields, object: unknown): Record<string, unknown> {
  const written = entriesOf(fields, object).flatMap(([name, field, value]) => {
    const key = keyOf(name, field)
    return key === null || (!field.required && isUsual(field, value)) ? [] : [[key, fileValue(field, value)] as const]
  })
  return Object.fromEntries(written)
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
  const rules = recipe.rules.map((rule) => fileSection(fieldsOfKind(rule.kind), rule))
  const files = fileSection(filterFields, recipe.filters)
  return {
    version: versionOf(recipe),
    ...unusual({ title, description, variables }),
    rules,
    ...unusual(
      { files, scope, encoding, bytes, carry, 'print-only': recipe.printOnly, examples },
      { scope: 'contents' }
    )
  }
}
