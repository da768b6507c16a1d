import { parser } from '@lezer/xml'
import { parsedBy, type Parsed, type ParseError, type Region } from './parsed'

const kinds: Readonly<Record<string, Region['kind']>> = {
  Comment: 'comment',
  AttributeValue: 'string',
  Text: 'text',
  Cdata: 'text',
  Element: 'group'
}

const problems: Readonly<Record<string, string>> = {
  MismatchedCloseTag: 'An end tag does not match its start tag.',
  MissingCloseTag: 'A tag is never closed.',
  InvalidEntity: 'A lone & must be written &amp; in XML.'
}

export const parseXml = (source: string): Parsed =>
  parsedBy((text) => {
    const [errors, regions] = [[] as ParseError[], [] as Region[]]
    parser.parse(text).iterate({
      enter({ name, type, from, to }) {
        const kind = kinds[name]
        if (kind) regions.push({ kind, from, to })
        if (type.isError || name in problems) errors.push({ at: from, message: problems[name] })
      }
    })
    return { errors, regions }
  }, source)
