/** A pasted `perl` or `sed` command line as a recipe. The line is only ever read. */
import type { Hint } from '../model/plan'
import { newRecipe, type Recipe, type Variable } from '../model/recipe'
import type { PerlRule } from '../rules/perl'
import { checkHolding } from './files/grep'
import { jobsOf, type Job } from './jobs'
import { bind, resolved } from './variables'
import { refuse } from './word'

export interface ParsedCommand {
  readonly recipe: Recipe
  /** The extension given to `-i`, if any. */
  readonly backup?: string
  readonly notices: Hint[]
}

const maxLength = 20_000
/** These tell the program how to decode files, which Perlpie does for it. */
const locale = /^(?:LC_\w+|LANG|PERL_UNICODE)$/

function rulesOf({ step, values, exported }: Job): { rules: PerlRule[]; variables: Variable[] } {
  if (exported.includes('PERL5OPT'))
    refuse('PERL5OPT gives perl more switches, and cannot be taken. Write them after “perl”.')
  const all = new Map([...values, ...[...step.sets].map(([name, text]) => [name, resolved(text, values)] as const)])
  const clash = step.reads.find(
    (name) => step.sets.has(name) && all.get(name) !== (values.get(name) ?? `\ufdd0${name}\ufdd1`)
  )
  if (clash) refuse(`$${clash} is both a shell variable and one of perl’s arguments. Give one of them another name.`)
  const names = [...exported.filter((name) => !locale.test(name)), ...step.sets.keys(), ...step.reads]
  const { variables, setUp } = bind(names, all)
  return { rules: step.rules.map((rule) => ({ ...rule, program: setUp + rule.program })), variables }
}

function distinct(variables: readonly Variable[]): Variable[] {
  const byName = new Map<string, Variable>()
  for (const variable of variables) {
    const other = byName.get(variable.name)
    if (other && other.value !== variable.value)
      refuse(`The variable ${variable.name} is given two values. Paste one command at a time.`)
    byName.set(variable.name, variable)
  }
  return [...byName.values()]
}

function carryNotice(jobs: readonly Job[], recipe: Recipe): Hint[] {
  const { paths, globs } = recipe.filters
  const oneFile = paths.length === 1 && globs.length === 0 && jobs.every((job) => job.step.operands.length === 1)
  if (oneFile || !jobs.some((job) => job.step.carries && !job.oneByOne)) return []
  const message =
    'One perl process would carry line numbers, counters and ranges on from each file to the next. ' +
    'Here every file starts afresh, unless you switch on carry (--carry).'
  return [
    { code: 'carry', message, fix: { label: 'Carry state from file to file', recipe: { ...recipe, carry: true } } }
  ]
}

const printOnlyNotice: Hint = {
  code: 'print-only',
  message:
    'Without -i, or reading from a pipe, this command only printed its result and changed no file. Its changes start rejected.'
}

function backupOf(inPlace = ''): { backup?: string; notices: Hint[] } {
  const extension = inPlace.replace(/^\*/, '')
  if (/[*/\\]/.test(extension))
    return {
      notices: [
        {
          code: 'backup-name',
          message: `Backups are named by an extension alone, so -i${inPlace} gives the usual ones.`
        }
      ]
    }
  const message = `-i takes the letters after it as the backup extension, so backups end in “${extension}” and those letters are no switches.`
  return {
    backup: extension || undefined,
    notices: /^[eErnpl]{1,2}$/.test(extension) ? [{ code: 'backup-name', message }] : []
  }
}

/** Throws a UserError that names what it cannot take. */
export function parseCommand(line: string): ParsedCommand {
  if (line.length > maxLength) refuse('The command is longer than 20,000 characters. Paste its program as a Perl rule.')
  const jobs = jobsOf(line)
  const first =
    jobs[0] ?? refuse("There is no perl or sed command here. Paste one such as: perl -pi -e 's/old/new/g' *.txt")
  const { paths, globs } = first.selection
  for (const { selection, step, printOnly } of jobs) {
    if (JSON.stringify([selection.paths, selection.globs]) !== JSON.stringify([paths, globs]))
      refuse('These commands work on different files, and a recipe has one set of files. Paste one at a time.')
    if (printOnly !== first.printOnly)
      refuse('Some of these commands have -i and some only print. Paste one at a time.')
    if (step.bytes !== first.step.bytes)
      refuse('Some of these commands work on bytes and some on text. Paste one at a time.')
    if (selection.holding) checkHolding(selection.holding, step.rules)
  }
  const parts = jobs.map(rulesOf)
  const recipe = newRecipe({
    rules: parts.flatMap((part) => part.rules),
    variables: distinct(parts.flatMap((part) => part.variables)),
    filters: { paths, globs, ignored: false },
    bytes: first.step.bytes,
    printOnly: first.printOnly
  })
  const { backup, notices } = backupOf(first.step.inPlace)
  const own = jobs.flatMap((job) => job.step.notices)
  return {
    recipe,
    backup,
    notices: [...(recipe.printOnly ? [printOnlyNotice] : []), ...own, ...notices, ...carryNotice(jobs, recipe)]
  }
}

const editor = String.raw`(?:\S*[\\/])?(?:perl(?:5[\d.]*)?(?:\.exe)?|g?sed)\s+(?:\\\s+)?`
const prefixes = String.raw`(?:[$%] )?(?:(?:sudo|env|export)\s+|\w+=(?:'[^']*'|"[^"]*"|[^\s'"])*(?:\s+&&)?\s+)*`
const direct = new RegExp(String.raw`^${prefixes}${editor}(?:-[-\w]|['"]|s\W)`)
const wrapped = new RegExp(String.raw`^${prefixes}(?:find|cat|grep|git|rg|for|ls|echo)\s[^]*[\s|]${editor}[-'"]`)

/** Whether text that was pasted into Find is meant as a command, and not as something to find. */
export function looksLikeCommand(text: string): boolean {
  const line = text.slice(0, maxLength).replace(/^(?:\s*#.*\n)*\s*/, '')
  return direct.test(line) || wrapped.test(line)
}
