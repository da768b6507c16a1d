/** Shell variables that are not spliced in as text become the recipe's variables, whose values stay data. */
import type { Hint } from '../model/plan'
import { quoteReplacement } from '../perl/quote'
import type { Variable } from '../model/recipe'
import { hasMarks, marks, namesIn, refuse, shown } from './word'

/** By name, the values of a command's environment and of its marks. Variables with no value stay in them as marks. */
export type Values = ReadonlyMap<string, string>

const maxValueLength = 1_000_000

/** A script's `$1` is the variable `arg1`. */
export const variableName = (name: string): string => (/^\d+$/.test(name) ? `arg${name}` : name)

/** `$_`, `$0`, `$$`, `$!` and the like: nobody means the shell's inside a program. */
export const isSpecial = (name: string): boolean => /^(?:\W|_|0)$/.test(name)

export function resolved(text: string, values: Values): string {
  let length = 0
  return text.replace(marks, (written, name: string) => {
    const value = values.get(name) ?? written
    length += value.length
    return length > maxValueLength ? refuse(`The value of $${name} is too long. Give it as a variable instead.`) : value
  })
}

/** The variable inside a Perl string, with braces if the text that follows would run on into its name. */
export const interpolated = (name: string, following: string): string =>
  /^(?:[\p{L}\w'[{]|::|->)/u.test(following) ? `\${${name}}` : `$${name}`

/** Text with marks, as the inside of a Perl string between slashes or double quotes. */
export function quoteWithVariables(text: string): string {
  const parts = text.split(marks)
  return parts
    .map((part, index) =>
      index % 2 === 0 ? quoteReplacement(part) : interpolated(variableName(part), parts[index + 1] ?? '')
    )
    .join('')
}

export const perlString = (text: string): string =>
  `"${quoteWithVariables(text).replace(/\\[^]|"/g, (found) => ({ '\\/': '/', '"': '\\"' })[found] ?? found)}"`

export function eatenNotice(written: readonly string[], tool: string): Hint[] {
  if (written.length === 0) return []
  const names = [...new Set(written.map(shown))].join(' and ')
  const message =
    `Outside single quotes, as in double quotes, a shell would have swallowed ${names} before ${tool} saw it. ` +
    `Perlpie has kept it for ${tool}, as single quotes would.`
  return [{ code: 'shell-ate-variable', message }]
}

export function argumentNotice(names: readonly string[], values: Values): Hint[] {
  return [...new Set(names.filter((name) => /^\d+$/.test(name) && !values.has(name)))].map((name) => ({
    code: 'shell-argument',
    message:
      `In double quotes the shell reads $${name} as an argument of a script, and not as a captured part. ` +
      `It is now the variable ${variableName(name)}.`
  }))
}

/** The variables of that name, and the Perl that sets any whose value is built from others. */
export function bind(names: Iterable<string>, values: Values): { variables: Variable[]; setUp: string } {
  const variables: Variable[] = []
  let setUp = ''
  for (const name of new Set(names)) {
    const value = values.get(name)
    const parts = namesIn(value ?? '')
    const special = [name, ...parts].find(isSpecial)
    if (special) refuse(`The shell’s $${special} has no value here. Put a variable with a name in its place.`)
    const own = variableName(name)
    if (value === undefined || !hasMarks(value)) variables.push({ name: own, value: value ?? null })
    else {
      variables.push(...parts.map((part) => ({ name: variableName(part), value: null })))
      if (perlString(value) !== `"$${own}"`) setUp += `BEGIN { our $${own} = $ENV{${own}} = ${perlString(value)} }\n`
    }
  }
  return { variables, setUp }
}
