/** A `sed` command as Perl rules. */
import type { Hint } from '../../model/plan'
import { parsePattern } from '../../perl/pattern'
import { canBeEmpty } from '../../perl/pattern-shape'
import { newRule } from '../../model/recipe'
import type { Step } from '../step'
import { argumentNotice, eatenNotice, isSpecial, resolved, type Values } from '../variables'
import { marks, namesIn, onlyVariable, refuse, shown, type Word } from '../word'
import { branches, BranchingTranslator } from './branching'
import { unescapeText, usesBytes } from './escapes'
import { readOptions } from './options'
import { translateRegex } from './regex'
import { flattened, readScript, type SedCommand } from './script'
import { regexesOf, Translator, type Form } from './translate'

/** `:a;N;$!ba` gathers all lines before the rest of the script runs, and so do these other forms of it. */
const gatherAll =
  /^\s*(?::\s*(\w+)[\s;]+(?:(N)[\s;]+\$!\s*b\s*\1|\$!\s*\{\s*N[\s;]+b\s*\1[\s;]*\})|H[\s;]+1h[\s;]+\$!d[\s;]+[xg])(?:[\s;]+|$)/

/** The commands after that idiom, if the script starts with it and they can be a rule on whole files. */
function afterGathering(script: string): { commands: SedCommand[]; needsTwoLines: boolean } | null {
  const found = gatherAll.exec(script)
  if (!found) return null
  const commands = readScript(script.slice(found[0].length))
  const isPlain = (command: SedCommand): boolean =>
    /[sy{]/.test(command.name) && !command.last && (command.first?.kind ?? 'match') === 'match'
  return flattened(commands).every(isPlain) ? { commands, needsTwoLines: found[2] !== undefined } : null
}

const addsLines = (command: SedCommand): boolean =>
  (command.name === 's' || command.name === 'y') &&
  unescapeText(command.name === 's' ? command.replacement : command.to).includes('\n')

/** A line may keep its `\n` unless some command would then see that, or take a later one for it. */
function keepsNewline(all: readonly SedCommand[]): boolean {
  const seesNewline = (command: SedCommand): boolean =>
    regexesOf(command).some(
      ({ text }) => /\\B/.test(text) || unescapeText(text.replace(/\[\^[^\]]*\]/g, '')).includes('\n')
    ) ||
    (command.name === 'y' && command.from.includes('\n')) ||
    (command.name === 's' && command.print && addsLines(command))
  return !all.some(seesNewline) && !all.slice(0, -1).some(addsLines)
}

/** Each can be a rule of its own, with one hunk for each match. */
const areIndependent = (commands: readonly SedCommand[], extended: boolean): boolean =>
  commands.every(
    (command, index) =>
      command.name === 's' &&
      !command.first &&
      !command.print &&
      (index === 0 ||
        !canBeEmpty(parsePattern(translateRegex(command.regex.text, { extended, keepsNewline: true }).source)))
  )

function noticesFor(all: readonly SedCommand[], ambiguous: boolean, values: Values): Hint[] {
  const patterns = all.flatMap(regexesOf).map((regex) => regex.text)
  const notices: Array<[boolean, Hint]> = [
    [
      ambiguous,
      {
        code: 'sed-alternatives',
        message:
          'Where this pattern can match in several ways at one place, sed takes the longest and Perl the first. ' +
          'If the preview shows too short a match, put the longer alternative first.'
      }
    ],
    [
      patterns.some((text) => /(?<!\\)\\d(?!\d)/.test(text)),
      {
        code: 'sed-digit',
        message: 'sed has no \\d: it reads the letter d, and so does this rule. For a digit, write [0-9].'
      }
    ],
    [
      all.some((command) => command.name === 's' && command.regex.text === '.$' && command.replacement === ''),
      {
        code: 'sed-last-character',
        message:
          'This removes the last character of each line. If it is meant to remove the CR of Windows line endings, ' +
          'which rules do not see, use s/\\r$// instead.'
      }
    ],
    [
      patterns.some(
        (text) =>
          /\[\^?\ufdd0/.test(text) || namesIn(text).some((name) => /\[.+\]|\.[*+]|\\/.test(values.get(name) ?? ''))
      ),
      {
        code: 'sed-variable',
        message:
          'A variable’s value is matched as plain text, where sed would have read it as a pattern. If it is one, write it into the rule.'
      }
    ]
  ]
  return notices.flatMap(([applies, notice]) => (applies ? [notice] : []))
}

export function sedStep(words: readonly Word[], values: Values): Step {
  const { scripts, operands, inPlace, extended, quiet, wholeFile } = readOptions(words)
  const eaten: string[] = []
  const script = scripts
    .map((text) => (onlyVariable(text) ? resolved(text, values) : text))
    .join('\n')
    .replace(marks, (mark, name: string) => (isSpecial(name) && eaten.push(mark) ? shown(mark) : mark))
  const gathered = wholeFile || quiet ? null : afterGathering(script)
  const commands = gathered?.commands ?? readScript(script)
  const all = flattened(commands)
  const isPlainLine = !gathered && keepsNewline(all)
  const readsAhead = all.some(({ name }) => name === 'n') && (!isPlainLine || all.some(({ name }) => name === 'a'))
  const isBranching = all.some(branches) || readsAhead
  if (
    wholeFile &&
    (isBranching || all.some(({ name, first }) => /[aicn]/.test(name) || (first && first.kind !== 'match')))
  )
    refuse('sed’s -z cannot be taken with line numbers, labels, a, i, c, n or N. Write it as a Perl rule.')

  const form: Form = wholeFile ? 'file' : isPlainLine && !isBranching ? 'line' : 'chomped'
  const apart = form === 'line' && !quiet && commands.length > 1 && areIndependent(commands, extended)
  const translators = (apart ? commands.map((command) => [command]) : [commands]).map(
    (group) => new (isBranching ? BranchingTranslator : Translator)(group, { form, extended, quiet })
  )
  const rules = translators.map((translator) => {
    // With one line there is nothing for N to read, and sed stops there.
    const lines = [...(gathered?.needsTwoLines ? ['next unless /\\n./s;'] : []), ...translator.program()]
    const program = lines.length === 1 ? lines.join('').replace(/;$/, '') : lines.join('\n')
    return newRule('perl', {
      program,
      mode: gathered || wholeFile ? 'file' : 'line',
      autoPrint: !quiet && !isBranching
    })
  })
  const reads = namesIn(script)
  const ambiguous = translators.some((translator) => translator.ambiguous)
  return {
    rules,
    operands,
    inPlace,
    bytes: usesBytes(script) || /^(?:C|POSIX)$/.test(values.get('LC_ALL') ?? values.get('LC_CTYPE') ?? ''),
    reads,
    sets: new Map(),
    carries: false,
    notices: [...eatenNotice(eaten, 'sed'), ...argumentNotice(reads, values), ...noticesFor(all, ambiguous, values)]
  }
}
