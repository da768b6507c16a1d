/** What can be known about a program's matches without running it. Unsure means no clue. */
import { nodesOf, parsePattern, type PatternNode } from '@shared/perl/pattern'
import { readSubstitution, type Substitution } from '@shared/perl/substitution'
import type { Program } from '@shared/rules/program'
import { piecesOf } from '@shared/rules/wildcards/syntax'
import type { Context } from '../perl/runner'
import { lineTestOf } from './line-test'
import { areWeak, needlesOf, searchableNeedles, type Needles } from './needles'

export interface Clues {
  readonly needles: Needles | null
  readonly lineTest: RegExp | null
}

/** The pattern with the values of its variables in their place, where they can only stand for themselves. */
function withValues(text: string, flags: string, { variables, env }: Context): string {
  return nodesOf(parsePattern(text, flags)).reduceRight((result, node) => {
    if (node.kind !== 'variable' || /^(?:[[{']|->|::)/.test(text.slice(node.to))) return result
    const [, envName, name] = /^\$(?:ENV\{(\w+)\}|\{?([A-Za-z]\w*)\}?)$/.exec(node.written) ?? []
    const value = variables.get(envName ?? name ?? '') ?? env[envName ?? ''] ?? ''
    const literal = (node.quoted ? /^[^\\$@\r\n]+$/ : /^\w+$/).test(value) && name !== 'ARGV'
    return literal ? result.slice(0, node.from) + value + result.slice(node.to) : result
  }, text)
}

function treeOf({ pattern, flags }: Substitution, context: Context | null): PatternNode | null {
  const { open, close } = pattern
  // Perl drops the backslash before a delimiter, which then may be an operator.
  if (open === close && !/[/!,:;~%"]/.test(open) && pattern.text.includes(`\\${open}`)) return null
  // Between single quotes nothing is interpolated, and comments are interpolated before they are known to be comments.
  if ((open === "'" || pattern.text.includes('#')) && /\\[QEULul]|[$@][\w{]/.test(pattern.text)) return null
  // `\Q` is gone by the time that Perl looks for a count in braces.
  if (/\{[\d,\s]*\\[QEULul]/.test(pattern.text)) return null
  const tree = parsePattern(context ? withValues(pattern.text, flags, context) : pattern.text, flags)
  return nodesOf(tree).some(({ kind }) => kind === 'unknown' || kind === 'variable') ? null : tree
}

/** Spacing in Find matches any spacing, so only a word of it is sure to stand in the file as it is written. */
function longestWordOf({ find, ignoreCase }: NonNullable<Program['wildcards']>): Needles {
  const words = piecesOf(find).flatMap((piece) => (piece.type === 'text' ? (piece.text.match(/\w+/g) ?? []) : []))
  return { texts: words.sort((one, other) => other.length - one.length).slice(0, 1), ignoreCase }
}

/** A program that is more than a substitution has clues if it starts with one, but they do not allow skipping. */
export function cluesOf({ source, substitution, wildcards }: Program, context: Context): Clues {
  if (wildcards) return { needles: searchableNeedles(longestWordOf(wildcards), context.bytes), lineTest: null }
  if (substitution?.needles) return { needles: searchableNeedles(substitution.needles, context.bytes), lineTest: null }
  const found = readSubstitution(source, substitution?.at ?? source.search(/\S/))
  // Only a program that keeps no state is sure to leave its variables as they are.
  const tree = found && treeOf(found, substitution?.maySkip === 'records' ? context : null)
  if (!found || !tree) return { needles: null, lineTest: null }
  const needles = needlesOf(tree, found.flags, context.bytes)
  return { needles, lineTest: !needles || areWeak(needles) ? lineTestOf(tree, found.flags) : null }
}

/** Only a text that holds one of these can be changed by the programs. Null if any text can. */
export function soughtBy(programs: readonly Program[], context: Context): Needles[] | null {
  const all = programs.map((program) =>
    (program.substitution?.maySkip ?? 'nothing') === 'nothing' ? null : cluesOf(program, context).needles
  )
  return all.every((needles) => needles !== null) ? all : null
}

/** A larger table has no near misses: each line would be searched for each text. */
const mostFixedTexts = 200

export interface FixedTexts extends Needles {
  /** Index into `recipe.rules`. */
  readonly rule: number
}

/** What near misses hold, in any case. Without the spaces around it, `echo "` also finds `echo("`. */
export function fixedTextsOf(programs: readonly Program[], context: Context): FixedTexts[] {
  return programs.flatMap((program) => {
    const { needles } = cluesOf(program, context)
    const bare = needles && { ...needles, texts: needles.texts.map((text) => /\w.*\w/.exec(text)?.[0] ?? text.trim()) }
    const chosen = [bare, needles].find((choice) => choice && !areWeak(choice) && choice.texts.length <= mostFixedTexts)
    return chosen ? [{ texts: chosen.texts, ignoreCase: true, rule: program.rule }] : []
  })
}
