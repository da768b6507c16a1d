import { z } from 'zod'
import { scopes } from '../rules/base'
import { kindNames } from '../rules/kinds'
import type { AnyFields, Field } from './fields'
import { filterFields } from './filters'
import { fieldsOfKind, type Filters, type Recipe, type Rule } from './recipe'

const text = z.string()
const flag = z.boolean()

function schemaOf(field: Field): z.ZodType {
  switch (field.type) {
    case 'text':
    case 'path':
      return text
    case 'flag':
      return flag
    case 'count':
      return z.int().min(0)
    case 'choice':
      return z.enum(field.values)
    case 'pair':
      return z.tuple([text, text])
    case 'mapping':
      return z.record(text, text)
    case 'list':
      return z.array(schemaOf(field.of))
    case 'section':
      return objectOf(field.fields)
  }
}

function objectOf(fields: AnyFields) {
  const optionalIfSo = (field: Field) => (field.usual === undefined ? schemaOf(field).optional() : schemaOf(field))
  return z.object(Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, optionalIfSo(field)])))
}

const [firstKind, ...otherKinds] = kindNames.map((kind) =>
  objectOf(fieldsOfKind(kind)).extend({ id: text, kind: z.literal(kind) })
)

// The compiler holds each description of fields to its type, and these schemas are made from the descriptions.
export const ruleSchema = z.discriminatedUnion('kind', [firstKind!, ...otherKinds]) as z.ZodType as z.ZodType<Rule>
export const filtersSchema = objectOf(filterFields) as z.ZodType as z.ZodType<Filters>

/** A recipe as it crosses between the window and the service. */
export const recipeSchema: z.ZodType<Recipe> = z.object({
  title: text,
  description: text,
  rules: z.array(ruleSchema),
  variables: z.array(
    z.object({
      name: text,
      value: text.nullable(),
      label: text.optional(),
      pattern: text.optional(),
      external: flag.optional()
    })
  ),
  filters: filtersSchema,
  scope: z.enum(scopes),
  encoding: text.optional(),
  bytes: flag,
  carry: flag,
  printOnly: flag,
  examples: z.array(z.object({ before: text, after: text }))
})
