/** The flags and help of the commands in history.ts. */
import type { Command } from 'commander'
import type { Engine } from '../../engine/engine'
import { examples, exiting } from './command-helpers'
import { many, type OutputOptions } from './options'

export function addHistoryCommands(program: Command, _engine: () => Engine): void {
  const code = () => import('./history')
  const onBatch = (name: string, description: string, ...uses: string[]) =>
    program
      .command(name)
      .description(description)
      .argument('[id]', 'a batch from perlpie history (default: the latest that it makes sense for)')
      .addHelpText('after', examples(name, ...uses))
  const verbose = ['-v, --verbose', 'name every file that was left as it is'] as const
  type Id = string | undefined

  onBatch('undo', 'put back what a batch changed', 'undo 12-3fa9 --only src/app.js')
    .option('--only <path>', 'only this file, by its path before the batch; repeatable', many)
    .option('--json', 'print what was put back')
    .option(...verbose)
    .action(exiting(async (id: Id, options: OutputOptions) => (await code()).undo(id, options)))
  program
    .command('history')
    .description("list this project's batches, newest first")
    .option('--json', 'as a JSON array')
    .option('--prune', 'drop batches past the last 100, even those with the only copy of some text')
    .addHelpText('after', examples('history', 'history --json'))
    .action(exiting(async (options: OutputOptions) => (await code()).history(options)))
  onBatch('show', 'show what a batch changed', 'show 12-3fa9').action(
    exiting(async (id: Id) => (await code()).show(id))
  )
  onBatch('finish', 'carry on with a batch that was interrupted', 'finish 12-3fa9')
    .option(...verbose)
    .action(exiting(async (id: Id, options: OutputOptions) => (await code()).finish(id, options)))
  onBatch('delete-backups', "delete a batch's backups; it can still be undone", 'delete-backups 12-3fa9')
    .option(...verbose)
    .action(exiting(async (id: Id, options: OutputOptions) => (await code()).removeBackups(id, options)))
}
