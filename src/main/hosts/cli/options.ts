/** The flags that `preview` and `apply` share. */
import { InvalidArgumentError, Option, type Command } from 'commander'
import { renameTargets, roles, type Filters, type Role } from '@shared/model/filters'
import { places, type Place } from '@shared/model/places'
import { modes, scopes, type Mode, type Scope } from '@shared/rules/base'
import type { FlagSpec } from '@shared/rules/flags'
import { ruleKinds } from '@shared/rules/kinds'

export type Assignment = readonly [name: string, value: string]

/** Besides these, each kind of rule has flags of its own, which it reads by name. */
export interface RuleOptions {
  readonly command?: string
  readonly recipe?: string
  readonly gallery?: string
  readonly before?: readonly string[]
  readonly after?: readonly string[]
  readonly mode?: Mode
  readonly rawEndings?: boolean
  readonly in?: readonly Place[]
}

export interface FileOptions {
  readonly glob?: readonly string[]
  readonly filesFrom?: string
  readonly ignore: boolean
  readonly tracked?: boolean
  readonly skipRole?: readonly Role[]
  readonly ifContains?: readonly string[]
  readonly unlessContains?: readonly string[]
  readonly names?: Filters['renames']
}

export interface OutputOptions {
  readonly json?: boolean
  readonly verbose?: boolean
}

export interface WriteOptions extends OutputOptions {
  readonly backup?: string | false
  readonly out?: string
  readonly checkSyntax?: boolean
}

export interface JobOptions extends RuleOptions, FileOptions, WriteOptions {
  readonly var?: readonly Assignment[]
  readonly varFile?: readonly Assignment[]
  readonly vars?: readonly string[]
  readonly allowEnv?: readonly string[]
  readonly scope?: Scope
  readonly encoding?: string
  readonly fileEncoding?: readonly Assignment[]
  readonly bytes?: boolean
  readonly carry?: boolean
  readonly timeout?: number
  readonly saveRecipe?: string
  readonly title?: string
  readonly description?: string
}

export const many = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value]

/** Letting the last one win would drop the first without a word. */
function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give this option only once.')
  return value
}

function assignments(text: string, earlier: readonly Assignment[] = []): Assignment[] {
  const at = text.indexOf('=')
  if (at < 1) throw new InvalidArgumentError('Put = between the two parts, with no spaces around it.')
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]]
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text)
  throw new InvalidArgumentError('Give a number of seconds above 0, up to 86400.')
}

const choice = (flags: string, help: string, values: readonly string[]) => new Option(flags, help).choices(values)

/** A comma list of some of `values`. The flag may be repeated. */
const someOf =
  (values: readonly string[]) =>
  (text: string, earlier: readonly string[] = []): string[] => {
    const given = text.split(',').map((value) => value.trim())
    if (given.every((value) => values.includes(value))) return [...new Set([...earlier, ...given])]
    throw new InvalidArgumentError(`Give some of these, with commas between them: ${values.join(', ')}.`)
  }

function optionOf({ usage, help, value }: FlagSpec): Option {
  if (typeof value === 'object') return choice(usage, help, value)
  const option = new Option(usage, help)
  if (value === 'once') return option.argParser(once)
  if (value === 'pairs') return option.argParser(assignments)
  return value === 'texts' ? option.argParser(many) : option
}

function addRuleOptions(command: Command): Command {
  const flags = Object.values(ruleKinds).flatMap((kind) => kind.flags)
  command.optionsGroup('The rule (one kind):')
  for (const flag of flags.filter(({ main }) => main)) command.addOption(optionOf(flag))
  command
    .option('--before <text>', 'an example of what to change; repeatable', many)
    .option('--after <text>', 'what that example should become', many)
    .option('--command <script>', 'a perl or sed command, or a script of several; it is read, never run', once)
    .option('--recipe <file>', 'a saved recipe', once)
    .option('--gallery <name>', 'a ready-made recipe; perlpie gallery lists them', once)
    .optionsGroup('How it matches:')
  for (const flag of flags.filter(({ main }) => !main)) command.addOption(optionOf(flag))
  return command
    .option('--in <places>', `only changes in these places: ${places.join(', ')}`, someOf(places))
    .option('--check-syntax', "hold back the changes that break their file's syntax")
    .addOption(choice('--mode <mode>', 'what the rule sees at a time', modes))
    .option('--raw-endings', 'see and write line endings as they are')
    .option('--no-raw-endings', 'see every line ending as \\n, even in a rule about \\r')
    .option('--bytes', 'see bytes, not characters')
    .option('--carry', "keep the rule's state from file to file")
    .option('--timeout <seconds>', 'for each file (default: 10)', seconds)
}

export function addFileOptions(command: Command): Command {
  return command
    .argument('[path...]', 'files and folders (default: the current folder)')
    .optionsGroup('Files:')
    .option('--glob <glob>', 'only these files, or with a leading ! not these; repeatable', many)
    .option('--files-from <file>', 'a list of paths, one a line; - is standard input', once)
    .option('--no-ignore', 'also take what .gitignore files and the defaults leave out')
    .option('--tracked', 'only files that git tracks')
    .option('--if-contains <text>', 'only files that hold this text; repeatable', many)
    .option('--unless-contains <text>', 'only files that lack this text; repeatable', many)
    .option('--skip-role <roles>', `leave out files of these roles: ${roles.join(', ')}`, someOf(roles))
}

export function addJobOptions(command: Command): Command {
  return addFileOptions(addRuleOptions(command))
    .addOption(choice('--scope <scope>', 'change contents, file and folder names, both, or whole paths', scopes))
    .addOption(choice('--names <which>', 'what a rule on names may rename', renameTargets))
    .option('--encoding <name>', 'read every file in this encoding instead of detecting it')
    .option('--file-encoding <path=name>', 'the same, for one file', assignments)
    .optionsGroup('Variables:')
    .option('--var <name=value>', 'a variable: $name in a rule', assignments)
    .option('--var-file <name=path>', "a variable that holds a file's text", assignments)
    .option('--vars <file>', 'many variables, from .env or JSON', many)
    .option('--allow-env <name>', 'let a recipe file read this environment variable', many)
    .optionsGroup('Writing:')
    .option('--backup <ext>', "the end of each backup's name (default: .bak)")
    .option('--no-backup', 'make no backups; undo still works')
    .option('--out <dir>', 'write the result to another folder and leave this one alone', once)
    .option('--save-recipe <file>', 'save the rule, variables and filters as a recipe', once)
    .option('--title <text>', 'a title for the recipe and the history')
    .option('--description <text>', 'a description for the recipe')
    .optionsGroup('Output:')
    .option('-v, --verbose', 'name every file that was left out')
}
