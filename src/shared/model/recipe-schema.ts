import { z } from 'zod'
import { escapes, modes, picks, scopes, type Filters, type Recipe, type Rule } from './recipe'

const text = z.string()
const flag = z.boolean()
const base = { id: text, enabled: flag, mode: z.enum(modes), rawEndings: flag.optional() }

const ruleSchema: z.ZodType<Rule> = z.discriminatedUnion('kind', [
  z.object({
    ...base,
    kind: z.literal('find'),
    find: text,
    replace: text,
    regex: flag,
    word: flag,
    ignoreCase: flag,
    only: z.object({ containing: text, lacking: text, from: text, to: text, pick: z.enum(picks) })
  }),
  z.object({ ...base, kind: z.literal('perl'), program: text, autoPrint: flag, squeeze: flag }),
  z.object({
    ...base,
    kind: z.literal('rename'),
    from: text,
    to: text,
    skip: z.array(text),
    choices: z.record(text, text)
  }),
  z.object({
    ...base,
    kind: z.literal('table'),
    pairs: z.array(z.tuple([text, text])),
    word: flag,
    ignoreCase: flag,
    keepCase: flag
  }),
  z.object({ ...base, kind: z.literal('placeholder'), shape: text, escape: z.enum(escapes) })
])

export const filtersSchema: z.ZodType<Filters> = z.object({ globs: z.array(text), paths: z.array(text), ignored: flag })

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
