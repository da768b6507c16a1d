/** The commands and their help. Each loads its own code only when it runs. */
import { Command, CommanderError, InvalidArgumentError } from 'commander'
import { messageOf, UserError } from '@shared/model/errors'
import { version } from '../../../../package.json'
import { fs } from '../../disk/fs'
import { examples, exiting } from './command-helpers'
import { getEngine } from './engine'
import { addHistoryCommands } from './history-commands'
import { addFileOptions, addJobOptions, many, type FileOptions, type JobOptions } from './options'
import { status, type Status } from './status'
import type { SuggestOptions } from './suggest'
import { harmless, hasColour, say, survivePipes } from './terminal'
import { Stopped } from './watch'

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new InvalidArgumentError('Give a number up to 65535.')
}

/** A saved plan has had its rule and its files chosen already. */
function refuseBesidePlan(command: Command): void {
  const allowed = ['plan', 'backup', 'out', 'checkSyntax', 'json', 'verbose']
  const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
  const stray = given.find((option) => !allowed.includes(option.attributeName()))?.long ?? command.args[0]
  if (stray !== undefined) throw new UserError(`${stray} means nothing with --plan, which holds its own changes.`)
}

function addRuleCommands(program: Command): void {
  addJobOptions(program.command('preview').description('show what a rule would change, as a diff; writes nothing'))
    .option('--json', 'print the plan, which apply --plan takes')
    .option('--check', 'exit with 1 if anything would change')
    .option('--near-misses', "list the lines that hold the rule's fixed text and stay unchanged")
    .addHelpText(
      'after',
      examples(
        `preview --find 'echo ...;' --replace 'custom_echo(...);' --wildcards --check-syntax`,
        `preview -e 's/echo (".*?");/custom_echo($1);/g' --glob '*.php'`,
        'preview --find userId --replace accountKey --keep-case --scope both',
        'preview --table pairs.csv --word --json > plan.json',
        'preview --recipe tidy.perlpie --check'
      )
    )
    .action(
      exiting(async (paths: string[], options: JobOptions) =>
        (await import('./preview')).preview(await getEngine(), paths, options)
      )
    )

  addJobOptions(program.command('apply').description('make the changes, with backups'))
    .option('--json', 'print what was written')
    .optionsGroup('Instead of a rule:')
    .option('--plan <file>', 'a plan from preview --json, with your edits to "accept" and "after"')
    .addHelpText(
      'after',
      examples(
        'apply --find colour --replace color src',
        `apply --placeholder '{{NAME}}' --vars .env --scope both --out ../site`,
        `apply --command "perl -pi -e 's/v1/v2/' *.ini"`,
        'apply --plan plan.json'
      )
    )
    .action(
      exiting(async (paths: string[], options: JobOptions & { plan?: string }, command: Command) => {
        if (options.plan === undefined) return (await import('./apply')).apply(await getEngine(), paths, options)
        refuseBesidePlan(command)
        return (await import('./apply')).applySaved(options.plan, options)
      })
    )
}

function addLookUpCommands(program: Command): void {
  addFileOptions(program.command('files').description('list the files that a rule would be run on'))
    .option('-v, --verbose', 'name every file that was left out')
    .addHelpText('after', examples(`files --glob '*.php' --glob '!vendor/**'`))
    .action(
      exiting(async (paths: string[], options: FileOptions) =>
        (await import('./files')).listFiles(await getEngine(), paths, options)
      )
    )
  const suggest = program
    .command('suggest')
    .description('propose rules from examples')
    .requiredOption('--before <text>', 'a text as it is; repeatable', many)
    .requiredOption('--after <text>', 'what it should become', many)
  addFileOptions(suggest)
    .addHelpText('after', examples('suggest --before 40380 --after 41580 --before 40381 --after 41581'))
    .action(
      exiting(async (paths: string[], options: SuggestOptions) =>
        (await import('./suggest')).suggest(await getEngine(), paths, options)
      )
    )
  program
    .command('gallery')
    .description('list the ready-made recipes, or print one')
    .argument('[name]', 'the recipe to print')
    .addHelpText('after', examples('gallery', 'gallery bump-version > bump.perlpie'))
    .action(exiting(async (name?: string) => (await import('./gallery')).showGallery(name)))
}

function createProgram(): Command {
  const program = new Command('perlpie')
    .usage('[dir] | <command> [options]')
    .description(
      'Batch refactoring with Perl: see every change, apply with backups, undo.\nWith only a folder, or nothing, it opens the window.'
    )
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('Add --help for the usage.')
    .configureHelp({ styleTitle: (title) => `\x1b[1m${title}\x1b[0m`, subcommandTerm: (command) => command.name() })
    .configureOutput({
      outputError: (text, write) => write(harmless(text)),
      getOutHasColors: () => hasColour(process.stdout),
      getErrHasColors: () => hasColour(process.stderr)
    })
    .addHelpText(
      'after',
      `${examples('~/code/shop', 'preview --find colour --replace color', 'apply --find colour --replace color', 'undo')}

Exit status: 0 done; 1 some file was refused or failed; 2 bad usage or a bad rule.`
    )
  addRuleCommands(program)
  addHistoryCommands(program)
  addLookUpCommands(program)
  program
    .command('serve')
    .description('serve the window to a browser on this machine')
    .argument('[dir]', 'the project', '.')
    .option('--port <number>', 'the port (default: any free one)', port)
    .addHelpText('after', examples('serve', 'serve ~/code/shop --port 8123'))
    .action(async (dir: string, options: { port?: number }) =>
      (await import('../launch')).serveUntilStopped({ dir, ...options })
    )
  return program
}

/** Any other lone word is taken for a mistyped command, and gets a suggestion. */
function folderToOpen(program: Command, args: readonly string[]): string | undefined {
  const [first = '.', ...rest] = args
  const commands = ['help', ...program.commands.map((command) => command.name())]
  if (rest.length > 0 || first.startsWith('-') || commands.includes(first)) return undefined
  return /[\\/.]/.test(first) || fs.existsSync(first) ? first : undefined
}

function failure(error: unknown): Status {
  if (error instanceof CommanderError) return error.exitCode === 0 ? status.done : status.refused
  if (error instanceof Stopped) {
    say('Stopped. Nothing was written.')
    return status.stopped
  }
  say(`error: ${messageOf(error)}`, 'red')
  if (error instanceof UserError) return status.refused
  say(process.env.PERLPIE_DEBUG && error instanceof Error ? `${error.stack}` : 'Set PERLPIE_DEBUG=1 to see where.')
  return status.partly
}

export async function run(args: readonly string[]): Promise<void> {
  survivePipes()
  try {
    const program = createProgram()
    const folder = folderToOpen(program, args)
    if (folder === undefined) await program.parseAsync(args, { from: 'user' })
    else await (await import('../launch')).openWindow(folder)
  } catch (error) {
    process.exitCode = failure(error)
  }
}
