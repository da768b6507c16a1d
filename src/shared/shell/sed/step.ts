/** A `sed` command as Perl rules. */
import type { Hint } from '../../model/plan'
import { parsePattern } from '../../perl/pattern'
import { canBeEmpty } from '../../perl/pattern-shape'
import { newRule } from '../../model/recipe'
import type { Step } from '../step'
import { argumentNotice, eatenNotice, isSpecial, resolved, type Values } from '../variables'
import { marks, namesIn, onlyVariable, refuse, shown, type Word } from '../word'
import { unescapeText, usesBytes } from './escapes'
import { readOptions } from './options'
import { translateRegex } from './regex'
import { flattened, readScript, type SedCommand } from './script'
import { regexesOf, Translator, type Form } from './translate'

/** `:a;N;$!ba` gathers all lines before the rest of the script runs. */
const gatherAll = /^\s*:\s*(\w+)[\s;]+N[\s;]+\$!\s*b\s*\1(?:[\s;]+|$)/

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
          'Where several alternatives match at one place, sed takes the longest and Perl the first. ' +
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
  const gathers = !wholeFile && gatherAll.test(script)
  const commands = readScript(gathers ? script.replace(gatherAll, '') : script)
  const all = flattened(commands)
  if ((gathers || wholeFile) && all.some(({ name, first }) => /[aic]/.test(name) || (first && first.kind !== 'match')))
    refuse('A sed script that reads whole files cannot be taken with line numbers, a, i or c. Write it as a Perl rule.')

  const form: Form = wholeFile ? 'file' : !gathers && keepsNewline(all) ? 'line' : 'chomped'
  const apart = form === 'line' && !quiet && commands.length > 1 && areIndependent(commands, extended)
  const translators = (apart ? commands.map((command) => [command]) : [commands]).map(
    (group) => new Translator(group, { form, extended, quiet })
  )
  const rules = translators.map((translator) => {
    // With one line there is nothing for N to read, and sed stops there.
    const lines = [...(gathers ? ['next unless /\\n./s;'] : []), ...translator.program()]
    const program = lines.length === 1 ? lines.join('').replace(/;$/, '') : lines.join('\n')
    return newRule('perl', { program, mode: gathers || wholeFile ? 'file' : 'line', autoPrint: !quiet })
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
    notices: [...eatenNotice(eaten, 'sed'), ...argumentNotice(reads), ...noticesFor(all, ambiguous, values)]
  }
}
