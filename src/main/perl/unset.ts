/** Finds the variables that a program reads and nothing sets. */
import { readSubstitution } from '@shared/perl/substitution'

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
    `${element}\\s*(?:[-+*/.|&x^%<>]{0,2}=(?![=>])|\\+\\+|--|//|\\|\\||&&|\\?|(?:and|or)\\b)`,
    `(?:\\+\\+|--|!|\\\\|\\b(?:for|foreach|push|unshift|splice|open|read|sysread|local|our|vec|substr|tie|defined|exists|if|unless|length))[\\s(@{$]*${variable}`,
    `${variable}[^();]*\\)\\s*=(?![=~>])`,
    `\\*${name}\\s*=`
  ]
  return new RegExp(ways.join('|'), 'u').test(code)
}

/**
 * `names` are the package variables that Perl met as it compiled `source`, arrays also as `@name`.
 * Gives each that has no value as it is written there.
 */
export function unsetIn(source: string, names: readonly string[], given: ReadonlyMap<string, string>): string[] {
  const code = codeOf(source)
  const sorts = /\b(?:sort|reduce|reductions|pair\w+)\b/.test(code)
  return names.flatMap((name) => {
    if (!/^[\p{L}\w]+$/u.test(name) || (sorts && /^[ab]$/.test(name)) || isLookedAfter(name, code)) return []
    const written = (sigil: string): boolean =>
      new RegExp(`(?<!\\\\)(?:\\\\\\\\)*[${sigil}]\\{?${name}(?![\\p{L}\\w])`, 'u').test(source)
    if (names.includes(`@${name}`) && written('@')) return [`@${name}`]
    // A variable is a single value, so `$name[0]` is not it.
    return written('$') && (!given.has(name) || names.includes(`@${name}`)) ? [`$${name}`] : []
  })
}
