/** Finds the variables that a program reads and nothing sets. */
import {
  isAssignment,
  isStep,
  nameOfVariable,
  textAt,
  usesIn,
  wordsAmong,
  type Tokens,
  type Use
} from '@shared/perl/analysis'
import { closingOf } from '@shared/perl/scan'
import type { Context } from './runner'

/** After these, a variable gets a value or is asked whether it has one. */
const setters =
  /^(?:\+\+|--|!|\\|for|foreach|push|unshift|splice|open|read|sysread|local|our|vec|substr|tie|defined|exists|if|unless|length)$/
const tests = /^(?:\/\/|\|\||&&|\?|and|or)$/

/** The index of the token after a variable and its subscripts. */
function endOfElement(tokens: Tokens, index: number): number {
  let at = index + 1
  // The variable of `@{$name}` has a brace after it.
  if (textAt(tokens, at) === '}' && /^[$@%]$/.test(textAt(tokens, index - 2))) at++
  for (;;) {
    const open = textAt(tokens, at) === '->' ? at + 1 : at
    if (!/^[[{]$/.test(textAt(tokens, open))) return at
    at = closingOf(tokens, open) + 1
  }
}

/** Whether this use gives the variable a value, or tests whether it has one. When unsure, it does. */
function looksAfter({ tokens, index }: Use): boolean {
  const end = endOfElement(tokens, index)
  const after = textAt(tokens, end)
  if (isAssignment(after) || isStep(after) || tests.test(after)) return true
  if (/^(?:x=|<<=|>>=)/.test(after + textAt(tokens, end + 1) + textAt(tokens, end + 2))) return true
  const before = tokens.slice(0, index).findLast(({ text }) => !/^[(@{$]$/.test(text))
  if (before && setters.test(before.text) && !/^(?:eq|ne|[=!][=~])$/.test(textAt(tokens, index + 1))) return true
  const listEnd = tokens.findIndex(({ text }, at) => at >= end && /^[();]$/.test(text))
  return textAt(tokens, listEnd) === ')' && textAt(tokens, listEnd + 1) === '='
}

class Variables {
  readonly all: readonly Use[]

  constructor(readonly uses: readonly Use[]) {
    this.all = uses.filter(({ token }) => token.kind === 'variable')
  }

  named = (name: string): Use[] => this.all.filter(({ token }) => nameOfVariable(token.text) === name)

  /** `except` is a use that does not count. */
  isLookedAfter(name: string, except?: Use): boolean {
    const isGlob = ({ token, tokens, index }: Use): boolean =>
      token.text === name && textAt(tokens, index - 1) === '*' && textAt(tokens, index + 1) === '='
    return this.named(name).some((use) => use !== except && looksAfter(use)) || this.uses.some(isGlob)
  }

  hasWord = (words: RegExp): boolean => wordsAmong(this.uses, words).length > 0
}

/** What the program copies into a variable that it never tests: a missing name of the environment, or an argument. */
function copiedFromNothing(variables: Variables, isGiven: (name: string) => boolean): string[] {
  const setsEnv = variables
    .named('ENV')
    .some(({ tokens, index }) => isAssignment(textAt(tokens, endOfElement(tokens, index))))
  return variables.all.flatMap((use) => {
    const rest = use.tokens.slice(use.index, use.index + 7).map(({ text }) => text)
    const [copy, name] =
      /^\$\w+ = (?:\$ENV \{ ["']?(\w+)["']? \}|shift(?: @ARGV)?)(?= [;}]|$)/.exec(rest.join(' ')) ?? []
    if (!copy) return []
    const isMissing = name ? !isGiven(name) && !setsEnv : !variables.hasWord(/^sub$/)
    return isMissing && !variables.isLookedAfter(nameOfVariable(use.token.text), use)
      ? [name ? `$ENV{${name}}` : '@ARGV']
      : []
  })
}

function readsArgument(variables: Variables): boolean {
  const uses = variables.named('ARGV')
  const isElement = ({ token, tokens, index }: Use): boolean =>
    token.text === '$ARGV' && textAt(tokens, index + 1) === '['
  const isProvidedFor = (use: Use): boolean => {
    const after = textAt(use.tokens, endOfElement(use.tokens, use.index))
    return isElement(use) ? /^(?:\/\/|\|\|)/.test(after) : use.token.text === '@ARGV' && after.startsWith('=')
  }
  return uses.some(isElement) && !uses.some(isProvidedFor)
}

/** `$name's` is `$name::s` to Perl. Without a module, no such variable has a value. */
function inOtherPackages(variables: Variables, names: readonly string[]): string[] {
  const loading = wordsAmong(variables.uses, /^(?:use|require|package)$/)
  if (loading.some(({ tokens, index }) => /^[A-Z]/.test(textAt(tokens, index + 1)))) return []
  return variables.all.flatMap(({ token: { text } }) => {
    const stash = /^\$(\w+)(?:'|::)[A-Za-z_]/.exec(text)?.[1]
    return stash && names.includes(`${stash}::`) && !variables.isLookedAfter(text.slice(1)) ? [text] : []
  })
}

/**
 * `names` are the package variables that Perl met as it compiled `source`, arrays also as `@name`.
 * Gives each that has no value as it is written there.
 */
export function unsetIn(source: string, names: readonly string[], { variables: given, env }: Context): string[] {
  const variables = new Variables(usesIn(source))
  const sorts = variables.hasWord(/(?:^|::)(?:sort|reduce|reductions|pair\w+)$/)
  const plain = names.flatMap((name) => {
    if (!/^[\p{L}\w]+$/u.test(name) || (sorts && /^[ab]$/.test(name)) || variables.isLookedAfter(name)) return []
    const written = (sigil: string): boolean => variables.named(name).some(({ token }) => token.text.startsWith(sigil))
    if (names.includes(`@${name}`) && written('@')) return [`@${name}`]
    // A variable is a single value, so `$name[0]` is not it.
    return written('$') && (!given.has(name) || names.includes(`@${name}`)) ? [`$${name}`] : []
  })
  const copied = copiedFromNothing(variables, (name) => given.has(name) || Object.hasOwn(env, name))
  return [...plain, ...copied, ...(readsArgument(variables) ? ['@ARGV'] : []), ...inOtherPackages(variables, names)]
}
