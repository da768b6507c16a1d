/** The arguments that are not files: `-name=value` under `-s`, and those that `BEGIN { shift }` takes. */
import { closingOf, scanPerl, spliced, type Splice, type Token } from '../../perl/scan'
import { refuse, type Word } from '../word'

interface Taken {
  readonly sets: ReadonlyMap<string, string>
  readonly rest: Word[]
}

export function takeSwitchVariables(words: readonly Word[]): Taken {
  const rest = [...words]
  const sets = new Map<string, string>()
  while (/^-./s.test(rest[0]?.text ?? '')) {
    const text = rest.shift()?.text ?? ''
    if (text === '--') break
    const [, name, value = '1'] = /^-([A-Za-z_]\w*)(?:=(.*))?$/s.exec(text) ?? []
    if (!name)
      refuse(`“${text}” does not name a variable. Write -name=value, with only letters, digits and _ in the name.`)
    sets.set(name, value)
  }
  return { sets, rest }
}

const taker =
  /(shift|pop)\b(?:\s*\(\s*(?:@ARGV\s*)?\)|\s*@ARGV\b|(?!\s*\(?\s*@))|splice\s*(?:\(\s*@ARGV\s*,\s*0\s*,\s*(\d+)\s*\)|@ARGV\s*,\s*0\s*,\s*(\d+))/y

function blocksAfter(keyword: string, tokens: readonly Token[]): Array<{ from: number; to: number }> {
  return tokens.flatMap((token, index) => {
    if (token.text !== keyword) return []
    const open = [index + 1, index + 2].find((at) => tokens[at]?.text === '{')
    return open ? [{ from: token.from, to: tokens[closingOf(tokens, open)]?.to ?? Infinity }] : []
  })
}

/** Where a `BEGIN` block only hands its arguments to variables, those become the recipe's and the block goes. */
function withoutHandovers(
  program: string,
  given: ReadonlyMap<string, string>
): { program: string; sets: Map<string, string> } {
  const sets = new Map(given)
  const shorter = program.replace(/^\s*BEGIN\s*\{([^{}]*)\}[\s;]*/, (block, body: string) => {
    const assignments = body.split(';').filter((statement) => statement.trim() !== '')
    const sides = assignments.map((statement) => /^\s*(?:our\b)?([\s(),$\w]+)=([\s(),$\w]+)$/.exec(statement))
    const [names = [], args = []] = [1, 2].map((side) => sides.flatMap((both) => both?.[side]?.match(/\w+/g) ?? ['']))
    const simple = names.length === args.length && args.every((arg) => given.has(arg))
    if (!simple || !names.every((name) => /^[A-Za-z]/.test(name))) return block
    args.forEach((arg) => sets.delete(arg))
    names.forEach((name, index) => sets.set(name, given.get(args[index] ?? '') ?? ''))
    return ''
  })
  return { program: shorter, sets }
}

export function takeShifted(program: string, words: readonly Word[]): Taken & { program: string } {
  const tokens = scanPerl(program)
  const [begins, subs] = [blocksAfter('BEGIN', tokens), blocksAfter('sub', tokens)]
  const within = (ranges: typeof begins, token: Token): boolean =>
    ranges.some(({ from, to }) => from <= token.from && token.to <= to)
  const rest = [...words]
  const given = new Map<string, string>()
  const take = (fromEnd: boolean): string => {
    const word = (fromEnd ? rest.pop() : rest.shift()) ?? refuse('BEGIN shifts more arguments than the command has.')
    if (word.list) refuse('BEGIN shifts an argument that is a list of files, which cannot be taken.')
    const name = `arg${given.size + 1}`
    given.set(name, word.text)
    return `$${name}`
  }

  const splices: Splice[] = []
  for (const [index, token] of tokens.entries()) {
    if (token.from < (splices.at(-1)?.to ?? 0) || within(subs, token)) continue
    taker.lastIndex = token.from
    const found = token.kind === 'word' ? taker.exec(program) : null
    const usesList =
      token.kind === 'quote'
        ? token.body.open !== "'" && token.operator !== 'q' && /(?<!\\)(?:@ARGV\b|\$ARGV\[)/.test(token.text)
        : token.text === '@ARGV' || (token.text === '$ARGV' && tokens[index + 1]?.text === '[')
    if (usesList || (found && !within(begins, token)))
      refuse(
        `The program uses its list of arguments (${token.text}) in a way that cannot be taken. Use BEGIN { $name = shift }.`
      )
    if (!found) continue
    const amount = Math.min(Number(found[2] ?? found[3]), rest.length + 1)
    const text = found[1]
      ? take(found[1] === 'pop')
      : `(${Array.from({ length: amount }, () => take(false)).join(', ')})`
    splices.push({ from: token.from, to: token.from + found[0].length, text })
  }
  const result = given.size > 0 ? withoutHandovers(spliced(program, splices), given) : { program, sets: given }
  return { ...result, rest }
}
