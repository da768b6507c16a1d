/** How a kind of rule describes its flags. Flags go by their long name without the dashes, such as `ignore-case`. */
import { UserError } from '../model/errors'
import type { Pair } from './table'

export interface FlagSpec {
  /** As in the help: `--find <text>`. */
  readonly usage: string
  readonly help: string
  /** A flag with a value takes it `once`, or repeatedly as `texts` or `old=new` `pairs`, or from a list of choices. */
  readonly value?: 'once' | 'texts' | 'pairs' | readonly string[]
  /** It holds the rule, and does not only adjust it. */
  readonly main?: boolean
}

/** What the user typed. */
export interface GivenFlags {
  has(name: string): boolean
  /** Empty if the flag was not given. */
  text(name: string): string
  texts(name: string): readonly string[]
  pairs(name: string): readonly Pair[]
  /** Reads the file that the flag names. */
  file<Value>(name: string, parse: (text: string) => Value): Value
  /** Tells the user something about their input, and goes on. */
  warn(message: string): void
}

export interface FlagSyntax<Fields> {
  /** These flags together choose it. Where several fit, the one with the most wins. */
  readonly chosenBy: readonly string[]
  /** The other flags that mean something beside those. */
  readonly takes: readonly string[]
  /** The fields of each rule that the flags give. */
  read(given: GivenFlags): Fields[] | Promise<Fields[]>
}

export interface WrittenFlag {
  /** With its dashes. */
  readonly flag: string
  readonly value?: string
  /** The lines that the flag reads from standard input. */
  readonly input?: readonly string[]
}

export const switchFlag = (flag: string, on = false): WrittenFlag[] => (on ? [{ flag }] : [])

export const valueFlag = (flag: string, value: string | undefined, usual = ''): WrittenFlag[] =>
  value === undefined || value === usual ? [] : [{ flag, value }]

export const findAndReplace = (find: string, replace: string): WrittenFlag[] => [
  { flag: '--find', value: find },
  { flag: '--replace', value: replace }
]

/** Each `--find` with its `--replace`. */
export function findPairs(given: GivenFlags): Pair[] {
  const [find, replace] = [given.texts('find'), given.texts('replace')]
  if (find.length !== replace.length)
    throw new UserError("Give one --replace for each --find. To delete what is found, use --replace ''.")
  if (find.includes('')) throw new UserError('--find is empty. Give the text to find.')
  return find.map((text, index) => [text, replace[index] ?? ''])
}

/** The same, where both are names. */
export function namePairs(given: GivenFlags): Pair[] {
  const pairs = findPairs(given)
  if (pairs.some(([, to]) => to.trim() === '')) throw new UserError('With --keep-case, --replace needs a name.')
  return pairs
}
