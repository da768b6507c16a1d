/** What there is to say after --check-syntax. It never says that the syntax is right: the check only finds breaks. */
import type { FileCheck } from '@shared/model/syntax'
import { count } from '@shared/model/words'
import type { Plan } from '../../plan/plan'
import { sayList } from './report'
import { oneLine, say } from './terminal'

type Checks = ReadonlyMap<string, FileCheck>

export const countBreaks = (checks?: Checks): number =>
  [...(checks?.values() ?? [])].reduce((sum, { breaks }) => sum + breaks.length, 0)

export function sayBreaks({ files }: Plan, checks: Checks, verbose = false): void {
  const withStatus = (wanted: FileCheck['status']) => files.filter(({ path }) => checks.get(path)?.status === wanted)
  const lines = files.map(({ path, hunks }) => {
    const { breaks = [], wholeFile = false } = checks.get(path) ?? {}
    if (wholeFile) return [`${oneLine(path)}: ${breaks[0]?.[1]}`]
    return breaks.map(([hunk, message]) => `${oneLine(path)}:${hunks.at(hunk).line}: ${message}`)
  })
  const [breaks, broken] = [countBreaks(checks), lines.filter(({ length }) => length > 0).length]
  if (breaks > 0) {
    say(
      `${count(breaks, 'change breaks', 'changes break')} the syntax of ${count(broken, 'file')}, and ${breaks === 1 ? 'is' : 'are'} held back:`,
      'red'
    )
    sayList(lines.flat(), verbose)
  } else say(`The syntax check found no break in ${count(withStatus('checked').length, 'file')}.`, 'dim')

  const [noGrammar, tooLarge] = [withStatus('no-grammar'), withStatus('too-large')]
  if (noGrammar.length > 0) say(`Not checked: ${count(noGrammar.length, 'file')} with no grammar.`, 'dim')
  if (tooLarge.length > 0) say(`Not checked: ${count(tooLarge.length, 'file')} too large to parse:`, 'yellow')
  sayList(
    tooLarge.map(({ path }) => oneLine(path)),
    verbose
  )
}
