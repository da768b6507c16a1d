/**
 * Describes the fields of a rule or of its filters as data. The defaults, the checks on calls from the window and the
 * recipe file's keys all come from this one description. It does not use zod, which would slow the command line's start.
 */

type FieldType =
  | { readonly type: 'text' | 'flag' | 'count' }
  | { readonly type: 'choice'; readonly values: readonly string[] }
  | { readonly type: 'list'; readonly of: FieldType }
  /** Text by text. */
  | { readonly type: 'mapping' }
  | { readonly type: 'pair' }
  /** A path or a glob, which must stay inside the project. */
  | { readonly type: 'path' }
  | { readonly type: 'section'; readonly fields: AnyFields }

export type Field<Value = unknown> = FieldType & {
  /** The value of a new rule, and of a file that leaves the key out. Without one, the field is optional. */
  readonly usual?: Value
  /** A recipe file must have it. */
  readonly required?: boolean
  /** Its key in a recipe file, if that is not its name in kebab case. Null keeps it out of the file. */
  readonly key?: string | null
  /** The format version that added it. */
  readonly since?: number
}

export type Fields<Shape> = { readonly [Name in keyof Shape]-?: Field<Shape[Name]> }
export type AnyFields = Readonly<Record<string, Field>>

export const text: Field<string> = { type: 'text', usual: '' }
export const requiredText: Field<string> = { ...text, required: true }
export const flag: Field<boolean> = { type: 'flag', usual: false }
export const mapping: Field<Record<string, string>> = { type: 'mapping', usual: {} }

export const choice = <Value extends string>(values: readonly Value[], usual?: Value): Field<Value> => ({
  type: 'choice',
  values,
  usual
})

export const listOf = (of: FieldType): Field<never[]> => ({ type: 'list', of, usual: [] })

export const section = <Shape>(fields: Fields<Shape>): Field<Shape> => ({
  type: 'section',
  fields,
  usual: usualValues(fields)
})

/** A field of format version 2. It is optional, so that what version 1 stored is valid as it is. */
export const addedIn2 = (field: FieldType & Pick<Field, 'key'>): Field<never> => ({
  ...field,
  usual: undefined,
  since: 2
})

export const usualValues = <Shape>(fields: Fields<Shape>): Shape =>
  Object.fromEntries(
    Object.entries<Field>(fields).flatMap(([name, { usual }]) => (usual === undefined ? [] : [[name, usual]]))
  ) as Shape

/** Whether the value says no more than leaving the field out would. */
export function isUsual(field: Field, value: unknown): boolean {
  if (value === undefined || value === field.usual) return true
  if (field.type === 'section')
    return field.usual !== undefined && entriesOf(field.fields, value).every(([, inner, own]) => isUsual(inner, own))
  if (field.since !== undefined && (value === false || value === 0)) return true
  return value instanceof Object && Object.keys(value).length === 0
}

/** Each field with its name and its value in `object`. */
export const entriesOf = (fields: AnyFields, object: unknown): Array<[name: string, field: Field, value: unknown]> =>
  Object.entries(fields).map(([name, field]) => [name, field, (object as Record<string, unknown>)[name]])

/** The lowest format version that can hold these values. */
export const versionFor = (fields: AnyFields, object: unknown): number =>
  entriesOf(fields, object).reduce((version, [, field, value]) => {
    if (field.key === null || isUsual(field, value)) return version
    return Math.max(version, field.since ?? 1, field.type === 'section' ? versionFor(field.fields, value) : 1)
  }, 1)

export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
