/** Judges how much text can be kept from a substitution without changing its result. Unsure means less. */
import type { Substitution } from './substitution'
import type { MaySkip } from '../rules/program'

/** A capture or a variable, with no subscript that could hold code. `$.` is not one: it counts skipped lines. */
const plainValue = /\$(?:\d+|&|\{\w+\}|\+\{\w+\}|ENV\{\w+\}|[A-Za-z_]\w*)(?![\w[{]|->|::|'\w)/g
const pureFunction = /\b(?:uc|lc|ucfirst|lcfirst|length|hex|oct|chr|ord|sprintf|int|abs|reverse|quotemeta|x)\b/g

const onlyReadsValues = (text: string): boolean =>
  !/\$[^)|\s]|@[\w{$:']/.test(text.replace(/\\[^]/g, ' ').replace(plainValue, ' '))

/** Arithmetic and string functions over such values, with no assignment. */
function isPureCode(code: string): boolean {
  const rest = code
    .replace(/'[^'\\]*'|"[^"\\]*"/g, ' ')
    .replace(plainValue, ' ')
    .replace(pureFunction, ' ')
  return onlyReadsValues(code) && /^[\d\s+\-*/.,()%]*$/.test(rest) && !/\+\+|--|\.\./.test(rest)
}

export function maySkip({ pattern, replacement, flags }: Substitution): MaySkip {
  // An empty pattern repeats the last match, and code in a pattern runs whether it matches or not.
  if (pattern.text === '' || !onlyReadsValues(pattern.text) || /\((?:\?\??|\*)\{/.test(pattern.text)) return 'nothing'
  // These run at the start or the end of every file.
  if (/\b(?:BEGIN|END|INIT|CHECK|UNITCHECK|use)\b/.test(replacement.text) && /[{;]/.test(replacement.text))
    return 'nothing'
  const evaluations = flags.split('e').length - 1
  const pure = evaluations === 0 ? onlyReadsValues(replacement.text) : evaluations === 1 && isPureCode(replacement.text)
  return pure ? 'records' : 'files'
}
