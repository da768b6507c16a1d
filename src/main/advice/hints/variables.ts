/** Variables that a rule reads and nothing sets, which are often text that Perl took for a variable. */
import type { UnsetVariable } from '@shared/model/plan'
import { quotePattern } from '@shared/perl/quote'
import type { Recipe, Rule } from '@shared/model/recipe'
import type { Advice } from './advice'
import { replaceUnescaped, subjectsOf } from './subject'

const spellings = (name: string): RegExp => {
  const plain = quotePattern(name)
  return new RegExp(`[$@](?:\\{${plain}\\}|${plain}(?!\\w)(?:\\[[^\\]]*\\]|\\{[^}]*\\})*)`)
}

/** The rule with the variable made plain text wherever a pattern or replacement has it, and how it first stood there. */
function asPlainText(rule: Rule, name: string): { rule: Rule; written: string } | null {
  const what = spellings(name)
  let written: string | undefined
  const plain = (text: string, escape: (found: string) => string): string =>
    replaceUnescaped(text, what, ([found]) => {
      written ??= found
      return escape(found)
    })
  let result = rule
  for (const index of subjectsOf(rule).keys()) {
    const subject = subjectsOf(result)[index]
    if (!subject) break
    const pattern = plain(subject.pattern, quotePattern)
    const replacement = subject.interpolates
      ? plain(subject.replacement ?? '', (found) => `\\${found}`)
      : subject.replacement
    result = subject.changed({ pattern, replacement })
  }
  return written === undefined ? null : { rule: result, written }
}

function apostropheAdvice(rule: Rule, written: string, meant: string): Advice {
  const subject = subjectsOf(rule).find(({ replacement }) => replacement?.includes(written))
  const mended = subject?.changed({ replacement: subject.replacement?.split(written).join(meant) })
  return {
    code: 'unset-variable',
    message: `Perl reads all of ${written} as the name of one variable, which is empty. Write ${meant}.`,
    fix: mended && { label: `Write ${meant}`, rule: mended }
  }
}

export function unsetAdvice({ name, written }: UnsetVariable, rule: Rule, recipe: Recipe): Advice {
  const variable = written.startsWith('$') ? name : undefined
  const isDeclared = recipe.variables.some((declared) => declared.name === name)
  if (written === '@ARGV')
    return {
      code: 'unset-variable',
      message: 'A rule gets no arguments, so shift and $ARGV[0] give nothing. Use a variable, such as $value.'
    }
  const [, owner, rest] = /^(\w+)('\w+)$/.exec(name) ?? []
  if (owner) return apostropheAdvice(rule, written, `\${${owner}}${rest}`)
  const plain = written.startsWith('$ENV{') ? null : asPlainText(rule, name)
  if (!plain || (isDeclared && /^\$\{?\w+\}?$/.test(plain.written)))
    return {
      code: 'unset-variable',
      message: `${written} has no value yet, so it would count as empty. Give it a value before you apply.`,
      variable
    }
  const text = plain.written
  const fix = { label: `Take “${text}” as plain text`, rule: plain.rule }
  if (/^\$\w+[[{]/.test(text))
    return {
      code: 'element',
      message: `Perl reads ${text} as an element of an array or hash of its own, which is empty. For that very text, write \\${text}.`,
      fix
    }
  if (text.startsWith('@'))
    return {
      code: 'unset-variable',
      message: `Perl reads ${text} as a list variable, which is empty, so that text is lost. For an at sign, write \\${text}.`,
      fix
    }
  return {
    code: 'unset-variable',
    message: `Perl reads ${text} as a variable, and it has no value. Give it a value, or write \\${text} for a dollar sign.`,
    variable,
    fix
  }
}
