import { visit } from 'jsonc-parser'
import { parsedBy, type Parsed, type ParseError, type Region } from './parsed'

/** With `lenient`, comments and trailing commas are allowed, as in an editor's settings. */
export const parseJson = (source: string, lenient: boolean): Parsed =>
  parsedBy((text) => {
    const [errors, regions] = [[] as ParseError[], [] as Region[]]
    const add = (kind: Region['kind'], from: number, length: number) =>
      void regions.push({ kind, from, to: from + length })
    visit(
      text,
      {
        onError: (_, at) => void errors.push({ at }),
        onObjectProperty: (_, at, length) => add('string', at, length),
        onLiteralValue: (value, at, length) => void (typeof value === 'string' && add('string', at, length)),
        onComment(at, length) {
          add('comment', at, length)
          if (!lenient) errors.push({ at, message: 'Plain JSON has no comments.' })
        }
      },
      { allowTrailingComma: lenient, allowEmptyContent: lenient }
    )
    return { errors, regions }
  }, source)
