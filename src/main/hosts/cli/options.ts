/** The flags that `preview` and `apply` share. */
import { InvalidArgumentError, Option, type Command } from 'commander'
import { escapes, modes, picks, scopes, type Conditions, type Escape, type Mode, type Scope } from '@shared/model/recipe'

export type Assignment = readonly [name: string, value: string]

export interface RuleOptions extends Partial<Conditions> {
  readonly perl?: readonly string[]
  readonly find?: readonly string[]
  readonly replace?: readonly string[]
  readonly table?: string
  readonly placeholder?: readonly string[]
  readonly command?: string
  readonly recipe?: string
  readonly gallery?: string
  readonly printedOnly?: boolean
  readonly squeeze?: boolean
  readonly regex?: boolean
  readonly word?: boolean
  readonly ignoreCase?: boolean
  readonly keepCase?: boolean
  readonly skipSpelling?: readonly string[]
  readonly spelling?: readonly Assignment[]
  readonly escape?: Escape
  readonly mode?: Mode
  readonly rawEndings?: boolean
}

export interface FileOptions {
  readonly glob?: readonly string[]
  readonly filesFrom?: string
  readonly ignore: boolean
}

export interface OutputOptions {
  readonly json?: boolean
  readonly verbose?: boolean
}

export interface WriteOptions extends OutputOptions {
  readonly backup?: string | false
  readonly out?: string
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

function addRuleOptions(command: Command): Command {
  return command
    .optionsGroup('The rule (one kind):')
    .option('-e, --perl <program>', 'Perl, as after perl -pe; repeat it for several rules', many)
    .option('--find <text>', 'plain text to find', many)
    .option('--replace <text>', 'what to put in its place', many)
    .option('--table <file>', 'old,new pairs in CSV or TSV, all replaced at once', once)
    .option('--placeholder <shape>', "fill placeholders such as '{{NAME}}' from the variables", many)
    .option('--command <line>', 'a perl or sed one-liner; it is parsed, never executed', once)
    .option('--recipe <file>', 'a saved recipe', once)
    .option('--gallery <name>', 'a ready-made recipe; perlpie gallery lists them', once)
    .optionsGroup('How it matches:')
    .option('--regex', '--find is a Perl pattern, and --replace its replacement')
    .option('--word', 'whole words only')
    .option('--ignore-case', 'capital and small letters are alike')
    .option('--keep-case', 'a name in all its spellings: userId, UserId, user_id, USER_ID')
    .option('--skip-spelling <spelling>', 'leave this spelling of the name alone', many)
    .option('--spelling <old=new>', 'choose what one spelling becomes', assignments)
    .option('--containing <text>', 'only on lines that contain this', once)
    .option('--lacking <text>', 'only on lines that lack this', once)
    .option('--from <text>', 'only from a line that holds this', once)
    .option('--to <text>', 'only up to a line that holds this', once)
    .addOption(choice('--pick <which>', 'which matches of each file', picks))
    .addOption(choice('--escape <format>', 'escape the values of placeholders', escapes))
    .addOption(choice('--mode <mode>', 'what the rule sees at a time', modes))
    .option('-n, --printed-only', 'keep only what the program prints, as perl -n does')
    .option('--squeeze', 'squeeze blank lines between paragraphs, as perl -00 does')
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
}

export function addJobOptions(command: Command): Command {
  return addFileOptions(addRuleOptions(command))
    .addOption(choice('--scope <scope>', 'change contents, file and folder names, or both', scopes))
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
