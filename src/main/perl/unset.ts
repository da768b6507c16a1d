/** Finds the variables that a program reads and nothing sets. */
import { readSubstitution } from '@shared/perl/substitution'
import type { Context } from './runner'

const holdsCode = (text: string): boolean => /[@$]\{(?!\w+\})|\(\?\??\{|\+\+[\]}]|[[{]\+\+/.test(text)

/** The source without its patterns and strings, in which `$key=1` assigns nothing. */
function codeOf(source: string): string {
  let code = source
  for (const { index } of source.matchAll(/(?<![\w$@%&\\{-])s(?=\s*[^\w\s,;=)}])/g)) {
    const found = code[index] === 's' && readSubstitution(source, index)
    if (!found) continue
    for (const { from, to, text } of found.flags.includes('e') ? [found.pattern] : [found.pattern, found.replacement]) {
      if (!holdsCode(text)) code = code.slice(0, from) + ' '.repeat(to - from) + code.slice(to)
    }
  }
  return code
}

/** Whether the code gives `name` a value, or tests whether it has one. When unsure, it does. */
function isLookedAfter(name: string, code: string): boolean {
  const variable = `[$@%]\\{?${name}(?![\\p{L}\\w])\\}?`
  const element = `${variable}(?:\\s*(?:->)?\\s*(?:\\[[^;]*?\\]|\\{[^;]*?\\}))*`
  const ways = [
    `${element}\\s*(?:[-+*/.|&x^%<>]{0,2}=(?![=>~])|\\+\\+|--|//|\\|\\||&&|\\?|(?:and|or)\\b)`,
    `(?:\\+\\+|--|!|\\\\|\\b(?:for|foreach|push|unshift|splice|open|read|sysread|local|our|vec|substr|tie|defined|exists|if|unless|length))[\\s(@{$]*${variable}(?!\\s*(?:eq\\b|ne\\b|[=!]=|[=!]~))`,
    `${variable}[^();]*\\)\\s*=(?![=~>])`,
    `\\*${name}\\s*=`
  ]
  return new RegExp(ways.join('|'), 'u').test(code)
}

/** What the program copies into a variable that it never tests: a missing name of the environment, or an argument. */
function copiedFromNothing(code: string, isGiven: (name: string) => boolean): string[] {
  const copies = /\$(\w+)\s*=\s*(?:\$ENV\{\s*["']?(\w+)["']?\s*\}|shift(?:\s*@ARGV)?)(?=\s*(?:[;}]|$))/g
  return [...code.matchAll(copies)].flatMap(([copy, variable = '', name]) => {
    const isMissing = name ? !isGiven(name) && !/\$ENV\{[^}]*\}\s*\W{0,2}=(?!=)/.test(code) : !/\bsub\b/.test(code)
    return isMissing && !isLookedAfter(variable, code.replace(copy, '')) ? [name ? `$ENV{${name}}` : '@ARGV'] : []
  })
}

/** `$name's` is `$name::s` to Perl. Without a module, no such variable has a value. */
function inOtherPackages(source: string, code: string, names: readonly string[]): string[] {
  if (/\b(?:use|require|package)\s+[A-Z]/.test(code)) return []
  return [...source.matchAll(/(?<!\\)\$((\w+)(?:'|::)[A-Za-z_]\w*)/g)].flatMap(([written, name = '', stash]) =>
    names.includes(`${stash}::`) && !isLookedAfter(name, code) ? [written] : []
  )
}

/**
 * `names` are the package variables that Perl met as it compiled `source`, arrays also as `@name`.
 * Gives each that has no value as it is written there.
 */
export function unsetIn(source: string, names: readonly string[], { variables: given, env }: Context): string[] {
  const code = codeOf(source)
  const sorts = /\b(?:sort|reduce|reductions|pair\w+)\b/.test(code)
  const plain = names.flatMap((name) => {
    if (!/^[\p{L}\w]+$/u.test(name) || (sorts && /^[ab]$/.test(name)) || isLookedAfter(name, code)) return []
    const written = (sigil: string): boolean =>
      new RegExp(`(?<!\\\\)(?:\\\\\\\\)*[${sigil}]\\{?${name}(?![\\p{L}\\w])`, 'u').test(source)
    if (names.includes(`@${name}`) && written('@')) return [`@${name}`]
    // A variable is a single value, so `$name[0]` is not it.
    return written('$') && (!given.has(name) || names.includes(`@${name}`)) ? [`$${name}`] : []
  })
  const copied = copiedFromNothing(code, (name) => given.has(name) || Object.hasOwn(env, name))
  const readsArgument = /(?<!\\)\$ARGV\[/.test(source) && !/@ARGV\s*=|\$ARGV\[\d+\]\s*(?:\/\/|\|\|)/.test(code)
  return [...plain, ...copied, ...(readsArgument ? ['@ARGV'] : []), ...inOtherPackages(source, code, names)]
}
