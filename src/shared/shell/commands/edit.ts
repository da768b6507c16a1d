/** A `perl` or `sed` command: rules for the files that it edits, or the text that it makes of a name. */
import type { Filters } from '../../model/filters'
import { newRecipe } from '../../model/recipe'
import { nameOfVariable, usesIn } from '../../perl/analysis'
import type { PerlRule } from '../../rules/perl'
import { isPattern } from '../files/patterns'
import { isImplied } from '../files/text-tests'
import { hasMarks, refuse, type Word } from '../word'
import type { Call, CallResult } from './call'
import { editedFiles } from './edit-files'
import { editStep } from './edit-step'

/**
 * Files with no match stay as they are anyway, so a test for the rules' own text only makes the recipe longer. That does
 * not hold for a list that `isOlder` than some edit, which may have put the text into other files.
 */
function withoutImplied(
  { contentTests = [], ...files }: Filters,
  rules: readonly PerlRule[],
  isOlder: boolean
): Filters {
  const needed = contentTests.filter(
    (test) => (isOlder && !hasMarks(test.text)) || !rules.every((rule) => isImplied(test, rule))
  )
  const open = needed.find(({ text }) => hasMarks(text))
  if (open)
    refuse(
      `grep picks the files that hold “${open.text}”, and a choice of files cannot have a variable in it. Write its value there.`
    )
  return needed.length > 0 ? { ...files, contentTests: needed } : files
}

/** A rule sees a path from the project's root in `$ARGV`, and perl would see it as it was passed. */
function checkFileName(rules: readonly PerlRule[], operands: readonly Word[], { state, draft }: Call): void {
  if (
    !rules.some(({ program }) =>
      usesIn(program).some(({ token }) => token.kind === 'variable' && nameOfVariable(token.text) === 'ARGV')
    )
  )
    return
  if (state.folder !== '') refuse('After cd, $ARGV would hold a shorter path than a rule sees in it. Leave out the cd.')
  if (operands.some(({ text, list }) => (list ? list.shown : text.startsWith('./'))))
    draft.notice(
      'file-name',
      'In a shell, $ARGV would start with “./”. Here it is the path from the project’s folder, without that.'
    )
}

export function edit(call: Call): CallResult {
  const { name, draft, input, outputTo } = call
  const isPerl = name.startsWith('perl')
  const { step, rules, variables } = editStep(call, isPerl)
  const isPiped = step.operands.length === 0 && input !== undefined
  if (isPiped && typeof input === 'string') {
    if (!outputTo || step.inPlace !== undefined || hasMarks(input))
      refuse(
        `This ${name} command reads what “echo” or the like printed, and no file. Name the files at its end, or put xargs before it.`
      )
    return { output: draft.outputOf(newRecipe({ rules, variables, bytes: step.bytes }), draft.spelledOut(input)) }
  }
  const printOnly = step.inPlace === undefined || isPiped
  if (printOnly && outputTo === 'substitution') refuse(`What ${name} prints from a file cannot be used by the script.`)
  if (!printOnly && outputTo === 'pipe')
    refuse('With -i nothing is printed, so the pipe after it gets nothing. Join the commands with &&.')

  const operands = isPiped && typeof input === 'object' ? input.contentsOf : step.operands
  if (call.state.eachFile && operands.length !== call.state.eachFile.words.length)
    refuse('In a loop over files, this command must be given the loop’s file and no other.')
  if (isPerl) checkFileName(rules, operands, call)
  const { batches, failure, wasLenient } = editedFiles(operands, call, isPerl)
  const rulesBefore = draft.rules.length
  for (const { files, at } of batches)
    for (const [index, rule] of rules.entries())
      draft.add(
        { ...rule, id: `${rule.id}-${draft.rules.length + index}` },
        withoutImplied(files, rules, at < rulesBefore),
        at
      )
  for (const variable of variables) draft.variables.set(variable.name, variable)
  for (const { code, message } of step.notices) draft.notice(code, message)
  const [first, second] = operands
  const isOneFile =
    first &&
    !second &&
    !first.list &&
    !isPattern(first.glob) &&
    draft.tree.kindOf(batches[0]?.files.paths[0] ?? '') !== 'folder'
  const filesKey =
    operands.length === 0
      ? ''
      : JSON.stringify(operands.map(({ text, list }) => list?.files ?? [call.state.folder, text]))
  draft.edits.push({ step, isPerl, printOnly, carries: step.carries && !call.oneByOne && !isOneFile, filesKey })
  return { output: printOnly ? { contentsOf: operands } : '', failure, wasLenient }
}
