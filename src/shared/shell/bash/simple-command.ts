/** One command: its assignments, its words and its redirections. */
import type { Assignment, Command, ParsedScript, Redirection } from 'unbash'
import type { Stream, Whereabouts } from '../commands/call'
import { expandedNames } from '../files/operands'

import { refuse, type Word } from '../word'
import { declareVariable } from './builtins'
import type { Expander } from './expand'
import type { ShellValue } from './state'
import { NeverTaken } from './steps'

export function assignedValue(
  { name, value, append, index }: Assignment,
  expander: Expander,
  where: Whereabouts
): ShellValue {
  if (index) refuse(`Setting one item of the array ${name} cannot be taken. Give all its items at once.`)
  const before = append ? (where.state.variables.get(name) ?? '') : ''
  if (value.type === 'Word')
    return typeof before === 'string'
      ? before + expander.whole(value).text
      : refuse(`Adding text to the array ${name} cannot be taken.`)
  if (value.elements.some(({ text }) => /^\[.*\]=/.test(text)))
    refuse(`An array with keys, as ${name} is, cannot be taken.`)
  const items = value.elements.flatMap((word) => expander.words(word)).flatMap((word) => expandedNames(word, where))
  return [...(before === '' ? [] : [before].flat()), ...items]
}

/** `export`, `local` and the like, whose arguments are assignments. */
export function readDeclaration({ name, args }: Command, expander: Expander, where: Whereabouts): void {
  const values = args.map((arg) => (arg.type === 'Assignment' ? assignedValue(arg, expander, where) : undefined))
  for (const [index, arg] of args.entries()) {
    if (/^-[ar]+$/.test(arg.text)) continue
    if (arg.type === 'Word' && !/^[A-Za-z_]\w*$/.test(arg.text))
      refuse(`“${name?.text} ${arg.text}” cannot be taken. Write NAME=value.`)
    declareVariable(where.state, name?.text ?? '', arg.type === 'Word' ? arg.text : arg.name, values[index])
  }
}

export function commandWords({ name, args }: Command, expander: Expander): Word[] {
  const written = [...(name ? [name] : []), ...args]
  return written.flatMap((arg) =>
    arg.type === 'Word' ? expander.words(arg) : refuse(`“${arg.text}” cannot be taken there.`)
  )
}

export interface Redirects {
  readonly input?: Stream
  readonly dropsOutput: boolean
}

/** Text may be fed in, and messages thrown away. Nothing may be read from a file or written to one. */
export function readRedirects(
  redirects: readonly Redirection[],
  expander: Expander,
  outputOf: (script: ParsedScript | undefined) => string
): Redirects {
  let [input, dropsOutput]: [Stream | undefined, boolean] = [undefined, false]
  for (const redirect of redirects) {
    const { operator, descriptor } = redirect
    const number = descriptor?.type === 'FileDescriptor' ? descriptor.value : undefined
    if (redirect.type === 'HereDoc') {
      const { body, delimiter } = redirect
      const text = delimiter?.quoted || !body.parts ? body.text : expander.inQuotes(body.parts)
      if (!delimiter?.quoted && !body.parts && text.includes('\\'))
        refuse('A backslash in this here-document cannot be taken. Put its end marker in quotes.')
      input = operator === '<<-' ? text.replace(/^\t+/gm, '') : text
      continue
    }
    const { target } = redirect
    const [part, other] = target?.parts ?? []
    if (target && operator === '<<<') input = `${expander.whole(target).text}\n`
    else if (operator === '<' && part?.type === 'ProcessSubstitution' && !other) input = outputOf(part.script)
    else if (target?.value === '/dev/null' && operator.includes('>')) dropsOutput ||= number !== 2
    else if (operator === '>&' && /^[12]$/.test(target?.text ?? ''))
      dropsOutput ||= number !== 2 && target?.text === '2'
    else
      throw new NeverTaken(
        `The redirection “${number ?? ''}${operator}${target && target.pos > redirect.pos + `${number ?? ''}${operator}`.length ? ' ' : ''}${target?.text ?? ''}” cannot be taken: ` +
          'Perlpie changes files where they are, and makes no new ones. Give perl or sed -i, and name the files at the end of the command.'
      )
  }
  return { input, dropsOutput }
}
