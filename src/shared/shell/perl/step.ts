/** A `perl` command as one rule. What its switches did is written out as ordinary Perl. */
import { newRule } from '../../model/recipe'
import type { Mode } from '../../rules/base'
import type { Step } from '../step'
import { perlString, resolved, type Values } from '../variables'
import { onlyVariable, refuse, type Word } from '../word'
import { takeShifted, takeSwitchVariables } from './arguments'
import { placeVariables } from './shell-variables'
import { remembers } from './state'
import { readSwitches, type Switches } from './switches'

/** Every rule has these already, or they change only warnings. */
const builtIn =
  /^-?(?:utf8|warnings|diagnostics|feature[= ](?:qw)?\W?(?:(?:say|state|fc|unicode_strings)\W*)+|open\W.*(?:utf-?8|locale).*|v?5\.0?10(?:\.\d)?)$/i
const newerFeatures = /\bsub\s*\w*\s*\(|\b(?:isa|__SUB__|evalbytes)\b|->[@$%]\*/

function useLine(module: string): string[] {
  if (builtIn.test(module)) return []
  const [, minus, name, list, code = ''] = /^(-?)([\w:.]+)(?:=(.*)|(\W.*))?$/s.exec(module) ?? []
  if (!name) refuse(`perl’s -M${module} does not name a module.`)
  if (name === 'open')
    refuse(`-M${module} cannot be taken: Perlpie decodes files itself. Leave it out and choose the encoding.`)
  const imports = list === undefined ? code : ` ${list.split(',').map(perlString).join(', ')}`
  return [`${minus ? 'no' : 'use'} ${name}${imports};`]
}

function splitLine(pattern: string | null): string {
  if (pattern === null) return "our @F = split ' ';"
  if (/^(['"/]).*\1/s.test(pattern)) return `our @F = split ${pattern};`
  return `our @F = split ${/[/$@]/.test(pattern) ? perlString(pattern) : `/${pattern}/`};`
}

/** Text has no NUL, so records that end with one are whole files. */
const modeOf = (separator: string | null): Mode =>
  separator === '' ? 'paragraph' : separator === null || separator === '\0' ? 'file' : 'line'

function prologue(switches: Switches, program: string): string[] {
  const { separator, ending, split } = switches
  const ownSeparator = separator !== null && separator !== '\n' && modeOf(separator) === 'line'
  return [
    ...(switches.allFeatures && newerFeatures.test(program) ? ["use feature ':5.36';"] : []),
    ...switches.modules.flatMap(useLine),
    ...(ownSeparator ? [`BEGIN { $/ = ${perlString(separator)} }`] : []),
    ...(ending === null ? [] : [`BEGIN { $\\ = ${perlString(ending)} }`]),
    ...(switches.chomp && modeOf(separator) !== 'file' ? ['chomp;'] : []),
    ...(split === undefined ? [] : [splitLine(split)])
  ]
}

function programOf({ programs, inPlace, loop }: Switches, rest: readonly Word[], values: Values): string {
  if (programs.length === 0 && /e$/i.test(inPlace ?? ''))
    refuse(
      `perl reads “-i${inPlace}” as -i with the backup extension “${inPlace}”, and so finds no program. Write -i and -e apart: perl -pi -e.`
    )
  if (programs.length === 0)
    refuse(
      `The command has no -e, so its program is in a file${rest[0] ? `, ${rest[0].text}` : ''}. Paste that program as a Perl rule.`
    )
  const program = programs.map((text) => (onlyVariable(text) ? resolved(text, values) : text)).join('\n')
  if (loop) return program
  const ownLoop = /^\s*while\s*\(\s*<(?:ARGV|<>)?>\s*\)\s*\{(.*)\}[\s;]*$/s.exec(program)
  return (
    ownLoop?.[1]?.trim() ?? refuse('The command has neither -p nor -n, so perl would not go through the files. Add -p.')
  )
}

export function perlStep(words: readonly Word[], values: Values): Step {
  const { switches, rest } = readSwitches(words)
  const placed = placeVariables(programOf(switches, rest, values), values)
  const named = switches.takesVariables ? takeSwitchVariables(rest) : { sets: new Map<string, string>(), rest }
  const shifted = takeShifted(placed.program, named.rest)
  const mode = modeOf(switches.separator)
  const program = [...prologue(switches, shifted.program), shifted.program].join('\n')
  return {
    rules: [newRule('perl', { program, mode, autoPrint: switches.loop === 'p', squeeze: mode === 'paragraph' })],
    operands: shifted.rest,
    inPlace: switches.inPlace,
    bytes: switches.bytes,
    reads: placed.reads,
    sets: new Map([...named.sets, ...shifted.sets]),
    carries: remembers(shifted.program),
    notices: placed.notices
  }
}
