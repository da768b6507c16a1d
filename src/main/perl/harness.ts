/** Puts the loop of `perl -p` around a rule. The subs and variables that it names are in runner.pl. */
import { readSubstitution, type Substitution } from '@shared/perl/substitution'
import type { Program } from '@shared/rules/program'

/** How a program is run. */
export interface Harness {
  readonly source: string
  /** Its `s///` records an edit for each match. */
  readonly recordsEdits: boolean
  /** Those edits are all that it does: it keeps no state, and its output need not be collected. */
  readonly pure: boolean
}

export const keepsBlankLines = (program: Program): boolean => program.mode === 'paragraph' && !program.squeeze

/** The replacement as an expression with the same value, or null where that is in doubt. */
function expressionOf({ replacement: { text, open, close }, flags }: Substitution): string | null {
  const evaluations = flags.split('e').length - 1
  if (evaluations > 0) {
    const code = text.replace(/\\([^])/g, (escape, char) =>
      char === open || char === close ? (char as string) : escape
    )
    return `${'eval '.repeat(evaluations - 1)}do {${code}\n}`
  }
  if (open === "'") return `q'${text}'`
  // In a replacement, and in no other string, `\1` is `$1`. In code within one, it is not.
  const string = text.replace(/\\([1-9](?!\d))|\\[^]/g, (escape, digit) => (digit ? `$${digit}` : escape))
  return string !== text && /[@$]\{(?!\w+\})/.test(text) ? null : `qq${open}${string}${close}`
}

/** The source with its `s///` calling `__hit`, which evaluates the replacement and records it. */
function recording(source: string, at: number, onlyEdits: boolean): string | null {
  const found = readSubstitution(source, at)
  const expression = found && !/[\w$@]/.test(found.replacement.open) ? expressionOf(found) : null
  if (!found || expression === null) return null
  const { replacement, flags } = found
  const isFixed = onlyEdits && !flags.includes('e') && !/[$@]|\\[\dxoN]/.test(replacement.text)
  const hit = isFixed ? '__fixed_hit' : '__hit'
  const call = replacement.open === '&' ? `${hit}()` : `&${hit}`
  const substitution = `${source.slice(at, replacement.from)}${call}${replacement.close}${flags.replaceAll('e', '')}e`
  const before = source.slice(0, at).replace(/\$_\s*=~\s*$/, '')
  return `${before}do { $Perlpie::replacement ||= sub { ${expression} }; ${substitution} }${source.slice(found.to)}`
}

const blockPattern = /(?<![$@%&\w:>])(?:sub\s+)?(END|INIT|CHECK)(?=\s*\{)/g

/**
 * Perl runs END and INIT blocks once in its life, so they become subs that the harness calls. Only Perl can tell a
 * block from the same words in a string: compile with all of them turned, and keep those whose subs came to be.
 */
export function blocksAsSubs(source: string, keep: (name: string) => boolean = () => true): string {
  return source.replace(blockPattern, (text, kind: string, at: number) =>
    keep(`__${kind}_${at}`) ? `sub __${kind}_${at}` : text
  )
}

/** The loop alone, for finding out whether a program compiles. */
export const bareLoop = (source: string): string => `LINE: while (0) {\n#line 1 "rule"\n${source}\n;}`

/** `blocks` are the names from `blocksAsSubs` that proved real. */
export function harnessOf(
  program: Program,
  blocks: readonly string[],
  { carry, captures }: { carry: boolean; captures?: boolean }
): Harness {
  const onlyEdits = program.substitution?.maySkip === 'records' && program.mode !== 'paragraph' && !captures
  const recorded =
    program.substitution && blocks.length === 0 ? recording(program.source, program.substitution.at, onlyEdits) : null
  const pure = recorded !== null && program.substitution?.maySkip === 'records'
  let body = recorded ?? blocksAsSubs(program.source, (name) => blocks.includes(name))
  // Perl is given one file at a time, so it cannot know by itself which is the last.
  if (carry) body = body.replace(/(?<![$\w\\])eof\s*\(\s*\)/g, '(eof(ARGV) && $Perlpie::last_text)')

  const inOrder = [...blocks].sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
  const calls = (names: string[]): string => (names.length > 0 ? `Perlpie::call_blocks(qw(${names.join(' ')}));` : '')
  const read = keepsBlankLines(program) ? 'Perlpie::read_paragraph()' : 'readline ARGV'
  const mark = `$Perlpie::marks .= pack 'VV', tell ARGV, length $Perlpie::output`
  const source = [
    // Variables whose names are known only as the rule runs are caught by the warning.
    /ENV|eval|e\w*e\w*\s*(?:$|[;}]|if|unless)/.test(program.source) ? `use warnings 'uninitialized';` : '',
    calls(inOrder.filter((name) => !name.startsWith('__END'))),
    `select ARGVOUT; LINE: while (defined($_ = ${read}) || Perlpie::advance()) {\n#line 1 "rule"\n${body}\n;}`,
    pure ? '' : `continue { ${program.autoPrint ? 'print;' : ''} ${mark} }`,
    '; select STDOUT;',
    calls(inOrder.filter((name) => name.startsWith('__END')).reverse())
  ].join(' ')
  return { source, recordsEdits: recorded !== null, pure }
}
