/** What can be known about a program's matches without running it. Unsure means no clue. */
import { loopBodyOf } from '@shared/perl/loop-body'
import { nodesOf, parsePattern, type PatternNode } from '@shared/perl/pattern'
import type { Quote } from '@shared/perl/scan'
import { readSubstitution, type Part } from '@shared/perl/substitution'
import type { Program } from '@shared/rules/program'
import { piecesOf } from '@shared/rules/wildcards/syntax'
import type { Context } from '../perl/runner'
import { lineTestOf } from './line-test'
import { areWeak, needlesOf, searchableNeedles, type Needles } from './needles'
import { triggersOf, type PatternClues, type Trigger } from './triggers'

/** What a program must be shown. Null where any file, or any line, may matter. */
export interface Clues {
  /** It leaves a file alone that holds none of these. */
  readonly files: readonly Needles[] | null
  /** It leaves a line alone for which none of these holds, and keeps no trace of it. */
  readonly lines: readonly Trigger[] | null
  /** It reads `$.`, so it must be told the numbers of the lines that it is shown. */
  readonly numbered?: boolean
  /** It asks for `eof`, so the last line that it is shown must be the file's last. */
  readonly endsAtEnd?: boolean
}

const noClues: Clues = { files: null, lines: null }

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

function treeOf(pattern: Part, flags: string, context: Context | null): PatternNode | null {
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

/** `context` is given only if the program is sure to leave its variables as they are. */
function cluesOfPattern(pattern: Part, flags: string, bytes: boolean, context: Context | null): PatternClues | null {
  const tree = treeOf(pattern, flags, context)
  if (!tree) return null
  const needles = needlesOf(tree, flags, bytes)
  const lineTest = !needles || areWeak(needles) ? lineTestOf(tree, flags) : null
  return (needles ?? lineTest) ? { needles, lineTest } : null
}

/** Of wildcards, or of the substitution that a program is or starts with. By themselves they allow no skipping. */
function cluesOfFirstPattern({ source, substitution, wildcards }: Program, context: Context): PatternClues | null {
  const stated = wildcards ? longestWordOf(wildcards) : substitution?.needles
  if (stated) {
    const needles = searchableNeedles(stated, context.bytes)
    return needles && { needles, lineTest: null }
  }
  const found = readSubstitution(source, substitution?.at ?? source.search(/\S/))
  return (
    found &&
    cluesOfPattern(found.pattern, found.flags, context.bytes, substitution?.maySkip === 'records' ? context : null)
  )
}

/** Of any program, by proof. */
function provedClues({ source, mode, autoPrint, squeeze }: Program, context: Context): Clues {
  const body = loopBodyOf(source)
  // Carried state depends on every file, and squeezing changes text that the program leaves alone.
  if (!body || context.carry || (mode === 'paragraph' && squeeze)) return noClues
  const known = body.effects.has('state') ? null : context
  const cluesOf = ({ body: pattern, flags }: Quote) => cluesOfPattern(pattern, flags, context.bytes, known)
  const prove = (unit: 'files' | 'lines') => triggersOf({ source, body, autoPrint, unit, cluesOf })
  return {
    files: prove('files')?.flatMap((trigger) => (trigger.kind === 'pattern' && trigger.needles) || []) ?? null,
    lines: mode === 'line' ? prove('lines') : null,
    numbered: body.effects.has('line-number'),
    endsAtEnd: body.effects.has('eof')
  }
}

export function cluesOf(program: Program, context: Context): Clues {
  const maySkip = program.wildcards ? 'files' : (program.substitution?.maySkip ?? 'nothing')
  if (maySkip === 'nothing') return provedClues(program, context)
  const first = cluesOfFirstPattern(program, context)
  const files = first?.needles ? [first.needles] : null
  if (maySkip === 'records')
    return { files, lines: first && program.mode === 'line' ? [{ kind: 'pattern', ...first }] : null }
  if (program.wildcards) return { files, lines: null }
  return context.carry ? noClues : { ...provedClues(program, context), files }
}

/** Only a text that holds one of these can be changed by the programs. Null if any text can. */
export function soughtBy(programs: readonly Program[], context: Context): Needles[] | null {
  const all = programs.map((program) => cluesOf(program, context).files)
  return all.every((needles) => needles !== null) ? all.flat() : null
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
    const needles = cluesOfFirstPattern(program, context)?.needles
    const bare = needles && { ...needles, texts: needles.texts.map((text) => /\w.*\w/.exec(text)?.[0] ?? text.trim()) }
    const chosen = [bare, needles].find((choice) => choice && !areWeak(choice) && choice.texts.length <= mostFixedTexts)
    return chosen ? [{ texts: chosen.texts, ignoreCase: true, rule: program.rule }] : []
  })
}
