/** Finds fixed text that every match of a pattern must hold. */
import { nodesOf, type PatternNode } from '@shared/perl/pattern'

export interface Needles {
  /** Every match holds at least one of these, within one line. */
  readonly texts: readonly string[]
  readonly ignoreCase: boolean
}

export const shortestOf = (texts: readonly string[]): number =>
  texts.reduce((least, text) => Math.min(least, text.length), Infinity)

/** Longer is rarer, up to a point; after that fewer is faster. */
const worth = (texts: readonly string[]): number =>
  Math.min(shortestOf(texts), 8) * 100 + shortestOf(texts) - texts.length * 20

function best(choices: ReadonlyArray<readonly string[] | null>): readonly string[] | null {
  const usable = choices.filter((texts): texts is string[] => texts !== null && shortestOf(texts) > 0)
  return usable.sort((one, other) => worth(other) - worth(one))[0] ?? null
}

/**
 * The longest part of `text` that stands in a file exactly as it does here. Line endings may not, and under `/i` or
 * in bytes only ASCII does.
 */
const searchable = (text: string, asciiOnly: boolean): string =>
  text
    .split(asciiOnly ? /[\r\n\x80-\uffff]/ : /[\r\n]/)
    .reduce((longest, part) => (part.length > longest.length ? part : longest))

function required(node: PatternNode, asciiOnly: boolean): readonly string[] | null {
  switch (node.kind) {
    case 'char':
      return best([[searchable(node.char, asciiOnly)]])
    case 'sequence': {
      const run = node.items.map((item) => (item.kind === 'char' ? item.char : '\n')).join('')
      return best([
        [searchable(run, asciiOnly)],
        ...node.items.filter(({ kind }) => kind !== 'char').map((item) => required(item, asciiOnly))
      ])
    }
    case 'alternatives': {
      const options = node.options.map((option) => required(option, asciiOnly))
      return options.every((texts) => texts !== null) ? options.flat() : null
    }
    case 'group':
      return node.type === 'not-ahead' || node.type === 'not-behind' ? null : required(node.body, asciiOnly)
    case 'repeat':
      return node.min > 0 ? required(node.body, asciiOnly) : null
    default:
      return null
  }
}

export function needlesOf(tree: PatternNode, flags: string, bytes: boolean): Needles | null {
  // Ignoring case everywhere lets through more than ignoring it in a part, never less.
  const ignoreCase = flags.includes('i') || nodesOf(tree).some((node) => 'flags' in node && node.flags?.includes('i'))
  const texts = required(tree, ignoreCase || bytes)
  return texts && { texts: [...new Set(texts)], ignoreCase }
}

/** Needles that a rule stated for itself, cut down to what can be searched for. */
export function searchableNeedles({ texts, ignoreCase }: Needles, bytes: boolean): Needles | null {
  const parts = texts.map((text) => searchable(text, ignoreCase || bytes))
  return parts.length > 0 && shortestOf(parts) > 0 ? { texts: [...new Set(parts)], ignoreCase } : null
}

/** Text this short is on too many lines to be the only test. */
export const areWeak = ({ texts }: Needles): boolean => shortestOf(texts) < 3
