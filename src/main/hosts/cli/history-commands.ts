/** The flags and help of the commands in history.ts and undo.ts. */
import { type Command, Option } from 'commander'
import { examples, exiting } from './command-helpers'
import { many, type OutputOptions } from './options'
import type { HistoryOptions } from './history'
import type { UndoFlags } from './undo'

export function addHistoryCommands(program: Command): void {
  const code = () => import('./history')
  const onBatch = (name: string, description: string, ...uses: string[]) =>
    program
      .command(name)
      .description(description)
      .argument('[id]', 'a batch from perlpie history (default: the latest that it makes sense for)')
      .addHelpText('after', examples(name, ...uses))
  const verbose = ['-v, --verbose', 'name every file that was left as it is'] as const
  const dryRun = ['--dry-run', 'print it as a diff, and write nothing'] as const
  type Id = string | undefined

  onBatch('undo', 'put back what a batch changed', 'undo --merge --dry-run', 'undo 12-3fa9 --only src/app.js')
    .option('--only <path>', 'only this file, by its path before the batch; repeatable', many)
    .option('--merge', 'also files that were edited since, keeping those edits; one with a conflict is left whole')
    .option(...dryRun)
    .addOption(new Option('--json', 'print what was put back').conflicts('dryRun'))
    .option(...verbose)
    .action(exiting(async (id: Id, flags: UndoFlags) => (await import('./undo')).undo(id, flags)))
  onBatch('redo', 'take back the latest undo', 'redo 12-3fa9 --merge')
    .option('--merge', 'also files that were edited since the undo, keeping those edits')
    .option(...dryRun)
    .addOption(new Option('--json', 'print what was written').conflicts('dryRun'))
    .option(...verbose)
    .action(exiting(async (id: Id, flags: UndoFlags) => (await import('./undo')).redo(id, flags)))
  program
    .command('history')
    .description("list this project's batches, newest first")
    .option('--json', 'as a JSON array')
    .option('--prune', 'drop batches past the last 100, even those with the only copy of some text')
    .option('--take-along', 'take over the history that this project had before its folder was moved or renamed')
    .addHelpText('after', examples('history', 'history --json'))
    .action(exiting(async (options: HistoryOptions) => (await code()).history(options)))
  onBatch('show', 'show what a batch changed', 'show 12-3fa9').action(
    exiting(async (id: Id) => (await code()).show(id))
  )
  onBatch('finish', 'carry on with a batch that was interrupted, or whose files were open elsewhere', 'finish 12-3fa9')
    .option(...verbose)
    .action(exiting(async (id: Id, options: OutputOptions) => (await code()).finish(id, options)))
  onBatch('delete-backups', "delete a batch's backups; it can still be undone", 'delete-backups 12-3fa9')
    .option(...verbose)
    .action(exiting(async (id: Id, options: OutputOptions) => (await code()).removeBackups(id, options)))
}
