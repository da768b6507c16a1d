/** Summaries: everything is counted, and only the first few of a kind are named unless the user asks. */
import { countsInWords, type Counts, type RefusedRename } from '@shared/model/batch'
import { isFailure, type Skip, type SkipReason } from '@shared/model/plan'
import { count } from '@shared/model/words'
import { oneLine, say } from './terminal'

const mostNamed = 20

export const amounts = (counts: Counts): string =>
  counts.files + counts.renames === 0 ? 'no changes' : countsInWords(counts)

export function sayList(lines: readonly string[], verbose = false): void {
  const named = verbose ? lines : lines.slice(0, mostNamed)
  for (const line of named) say(`  ${line}`)
  if (named.length < lines.length) say(`  and ${count(lines.length - named.length, 'other')}; --verbose names them all`)
}

const leftOutAs: Partial<Record<SkipReason, readonly [one: string, many?: string]>> = {
  ignored: ['ignored file or folder', 'ignored files or folders'],
  binary: ['binary file'],
  backup: ['backup'],
  'own-file': ["of Perlpie's own files", "of Perlpie's own files"],
  symlink: ['symbolic link'],
  special: ['special file'],
  'same-file': ['second name of a file', 'second names of files']
}

const skipLine = ({ path, message }: Skip) => `${oneLine(path)}: ${message}`

function byReason(skipped: readonly Skip[]): Map<SkipReason, Skip[]> {
  const groups = new Map<SkipReason, Skip[]>()
  for (const skip of skipped) if (!groups.get(skip.reason)?.push(skip)) groups.set(skip.reason, [skip])
  return groups
}

export function saySkipped(skipped: readonly Skip[], verbose = false): void {
  const deliberate = skipped.filter((skip) => !isFailure(skip))
  const counts = [...byReason(deliberate)].map(([reason, { length }]) =>
    count(length, ...(leftOutAs[reason] ?? [reason]))
  )
  if (counts.length > 0) say(`Left out: ${counts.join(', ')}.${verbose ? '' : ' --verbose names them.'}`, 'dim')
  if (verbose) sayList(deliberate.map(skipLine), true)

  const failures = skipped.filter(isFailure)
  if (failures.length > 0) say(`${count(failures.length, 'file was', 'files were')} left unchanged:`, 'red')
  // By reason, so that many of one kind cannot hide the only one of another.
  for (const group of byReason(failures).values()) sayList(group.map(skipLine), verbose)
}

export function sayRefused(refused: readonly RefusedRename[], verbose = false): void {
  if (refused.length === 0) return
  say(`${count(refused.length, 'rename is', 'renames are')} refused, which stops the whole batch:`, 'red')
  sayList(
    refused.map(({ from, to, message }) => `${oneLine(from)} → ${oneLine(to)}: ${message}`),
    verbose
  )
  say('Change the rule, leave those out with --glob, or reject them in a plan from preview --json.')
}
