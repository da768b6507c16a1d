/** Options in the GNU style: bundled letters, long names, and values attached or apart, anywhere before `--`. */
import { refuse, type Word } from '../word'

export interface ReadOptions {
  /** In order, each by the first of its names. A flag has an empty value. */
  readonly given: ReadonlyArray<readonly [name: string, value: string]>
  readonly operands: readonly Word[]
  /** How many of the operands stood before `--`, if there was one. */
  readonly beforeDashes?: number
  has(name: string): boolean
  valuesOf(name: string): string[]
}

/**
 * `known` lists the options, parted by spaces, each with its names parted by `|`. A final `=` takes a value, and a
 * final `?` takes one only if it is attached. With `stopsAtOperand`, the options end at the first other word.
 */
export function readOptions(
  command: string,
  known: string,
  words: readonly Word[],
  stopsAtOperand = false
): ReadOptions {
  const specs = known
    .split(/\s+/)
    .map((spec) => ({ names: spec.replace(/[=?]$/, '').split('|'), takes: spec.slice(-1) }))
  const [rest, operands, given]: [Word[], Word[], Array<[string, string]>] = [words.toReversed(), [], []]
  let beforeDashes: number | undefined

  /** Whether the option used up the text after it. */
  const take = (name: string, written: string, attached: string | undefined): boolean => {
    const { names, takes } =
      specs.find((spec) => spec.names.includes(name)) ??
      refuse(`${command}’s option ${written} cannot be taken. Write the step without it, or leave the step out.`)
    const next = (): string => rest.pop()?.text ?? refuse(`${command}’s ${written} needs a value after it.`)
    given.push([names[0] ?? name, takes === '=' ? (attached ?? next()) : takes === '?' ? (attached ?? '') : ''])
    return takes === '=' || takes === '?'
  }

  for (let word; (word = rest.pop());) {
    const { text } = word
    const [, long, value] = /^--([^=]{2,})(?:=(.*))?$/s.exec(text) ?? []
    if (beforeDashes !== undefined || (stopsAtOperand && operands.length > 0) || !/^-./s.test(text)) operands.push(word)
    else if (text === '--') beforeDashes = operands.length
    else if (long) take(long, `--${long}`, value)
    else
      for (
        let at = 1;
        at < text.length && !take(text.charAt(at), `-${text.charAt(at)}`, text.slice(at + 1) || undefined);
        at++
      );
  }
  const valuesOf = (name: string): string[] => given.flatMap(([other, value]) => (other === name ? [value] : []))
  return { given, operands, beforeDashes, valuesOf, has: (name) => valuesOf(name).length > 0 }
}
