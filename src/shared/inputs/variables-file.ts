/** Reading variables from a .env or JSON file. */
import { UserError } from '../model/errors'
import type { Variable } from '../model/recipe'
import { parseDotenv } from './dotenv'
import { parseUnfenced } from './fence'
import { parseJsonValues } from './json'

/** A value is taken as written: `$OTHER` in it is never expanded. */
export function parseVariables(source: string): Variable[] {
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
  const values = parseUnfenced<ReadonlyMap<string, string | null>>(text, (bare) =>
    /^\s*(?:[{[]|\/[/*])/.test(bare) ? parseJsonValues(bare) : parseDotenv(bare)
  )
  if (values.size === 0) throw new UserError('It sets no variables. Write one NAME=value a line, or a JSON object.')
  return [...values].map(([name, value]) => ({ name, value, external: true }))
}
