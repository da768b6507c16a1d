/** Puts the loop of `perl -p` around a rule. The subs and variables that it names are in runner.pl. */
import { textAt, usesIn, wordsAmong, type Use } from '@shared/perl/analysis'
import { loopBodyOf } from '@shared/perl/loop-body'
import { scanPerl, spliced } from '@shared/perl/scan'
import { readSubstitution, type Substitution } from '@shared/perl/substitution'
import type { Program } from '@shared/rules/program'

/** How a program is run. */
export interface Harness {
  readonly source: string
  /** Its `s///` records an edit for each match. */
  readonly recordsEdits: boolean
  /**
   * What the loop collects besides those edits. `nothing` is for a program that does nothing else. `changes` are the
   * records that came out different, for a program that is known to turn each record into text and do no more. The
   * whole `output` serves for any program.
   */
  readonly collects: 'nothing' | 'changes' | 'output'
  /** Only one of those edits will count, so its output says nothing. */
  readonly picks: boolean
  /** It writes to the output handle. */
  readonly prints: boolean
  /** One run of the loop goes through many texts, which spares compiling it for each. */
  readonly shared: boolean
}

interface HarnessOptions {
  readonly bytes: boolean
  readonly carry: boolean
  readonly captures?: boolean
  readonly shortcuts?: boolean
  /** The host gives the number of each line. */
  readonly numbered: boolean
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
  const [target, binding] = scanPerl(source.slice(0, at)).slice(-2)
  const before = source.slice(0, target?.text === '$_' && binding?.text === '=~' ? target.from : at)
  return `${before}do { $Perlpie::replacement ||= sub { ${expression} }; ${substitution} }${source.slice(found.to)}`
}

/**
 * Perl runs END and INIT blocks once in its life, so they become subs that the harness calls. Only Perl can tell a
 * block from the same words in a string: compile with all of them turned, and keep those whose subs came to be.
 */
export function blocksAsSubs(source: string, keep: (name: string) => boolean = () => true): string {
  const blocks = wordsAmong(usesIn(source), /^(?:END|INIT|CHECK)$/).filter(
    ({ tokens, index }) => textAt(tokens, index + 1) === '{'
  )
  const splices = blocks.flatMap(({ token: { text, from, to }, tokens, index }) => {
    const name = `__${text}_${from}`
    return keep(name) ? [{ from, to, text: textAt(tokens, index - 1) === 'sub' ? name : `sub ${name}` }] : []
  })
  return spliced(source, splices)
}

/** Perl is given one file at a time, so it cannot know by itself which is the last. */
function withLastEof(source: string): string {
  const splices = wordsAmong(usesIn(source), /^eof$/).flatMap(({ token, tokens, index }) => {
    const close = tokens[index + 2]
    const isEmpty = textAt(tokens, index + 1) === '(' && close?.text === ')'
    return isEmpty ? [{ from: token.from, to: close.to, text: '(eof(ARGV) && $Perlpie::last_text)' }] : []
  })
  return spliced(source, splices)
}

/** The names of some variables are known only as the rule runs. */
const namesLate = ({ token }: Use): boolean =>
  token.kind === 'quote' ? /e.*e/.test(token.flags) : /^(?:eval|[$@%]\{?ENV\}?)$/.test(token.text)

/** The loop alone, for finding out whether a program compiles. */
export const bareLoop = (source: string): string => `LINE: while (0) {\n#line 1 "rule"\n${source}\n;}`

/** The expression that gives the next record. */
function reading(program: Program): string {
  if (keepsBlankLines(program)) return 'Perlpie::read_paragraph()'
  // Once ARGV is closed Perl goes on to STDIN, which as a whole file is one more, empty, record.
  const mayClose = wordsAmong(usesIn(program.source), /^(?:CORE::)?close$/).length > 0
  return mayClose ? 'defined fileno(ARGV) ? readline(ARGV) : undef' : 'readline ARGV'
}

/** The statements that end each turn of the loop, where the whole output is collected. */
const marking = (autoPrint: boolean): string =>
  `${autoPrint ? 'print;' : ''} $Perlpie::marks .= pack 'VV', tell ARGV, length $Perlpie::output`

/** The statements that leave in `$_` all that a record has become, for a program that prints. */
function gathering(autoPrint: boolean, bytes: boolean): string {
  const take = `$_ = $Perlpie::output; $Perlpie::output = ''; ${bytes ? '' : 'utf8::decode($_);'}`
  return autoPrint ? `if (length $Perlpie::output) { print; ${take} }` : take
}

const noting = '$_ eq $Perlpie::record or Perlpie::note_change($_, $Perlpie::record, tell ARGV)'

/** `blocks` are the names from `blocksAsSubs` that proved real. */
export function harnessOf(program: Program, blocks: readonly string[], options: HarnessOptions): Harness {
  const { bytes, carry, captures, shortcuts, numbered } = options
  const { mode, substitution, autoPrint } = program
  const onlyEdits = substitution?.maySkip === 'records' && mode !== 'paragraph' && !captures
  const recorded = substitution && blocks.length === 0 ? recording(program.source, substitution.at, onlyEdits) : null
  const pure = recorded !== null && substitution?.maySkip === 'records'
  const known = shortcuts && !pure && !carry && mode !== 'paragraph' ? loopBodyOf(program.source) : null
  const effects = known && !known.closesInput ? known.effects : null
  const collects = pure ? 'nothing' : effects ? 'changes' : 'output'
  const prints = !pure && (!effects || effects.has('prints') || !autoPrint)
  const body = recorded ?? blocksAsSubs(program.source, (name) => blocks.includes(name))

  const inOrder = [...blocks].sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
  const calls = (names: string[]): string => (names.length > 0 ? `Perlpie::call_blocks(qw(${names.join(' ')}));` : '')
  const read = effects ? '$Perlpie::record = readline ARGV' : reading(program)
  const rule = `\n#line 1 "rule"\n${carry ? withLastEof(body) : body}\n;}`
  const gather = effects && prints ? gathering(autoPrint, bytes) : ''
  const givenNumber = numbered ? '$. = shift @Perlpie::line_numbers;' : ''
  let loop: string
  // Only `eof` could tell that the text has been read ahead.
  if (effects && mode === 'line' && !effects.has('eof')) {
    const number = givenNumber || (effects.has('line-number') ? '++$.;' : '')
    // As in `perl -p`, a `continue` block makes each line forget the captures of the one before.
    const ending = gather || effects.has('captures') ? `continue { ${gather} }` : ''
    loop = `while (Perlpie::next_lines()) { LINE: for (@Perlpie::lines) { ${number} ${rule} ${ending} }`
  } else {
    const ending = pure ? '' : `continue { ${effects ? `${gather} ${noting}` : marking(autoPrint)} }`
    loop = `LINE: while (defined($_ = ${read}) || Perlpie::advance()) { ${givenNumber} ${rule} ${ending}`
  }
  const source = [
    usesIn(program.source).some(namesLate) ? `use warnings 'uninitialized';` : '',
    calls(inOrder.filter((name) => !name.startsWith('__END'))),
    `select ARGVOUT; ${loop}; select STDOUT;`,
    calls(inOrder.filter((name) => name.startsWith('__END')).reverse())
  ].join(' ')
  const shared = carry || pure || (effects !== null && !effects.has('state'))
  return {
    source,
    recordsEdits: recorded !== null,
    collects,
    picks: (substitution?.pick ?? 'all') !== 'all',
    prints,
    shared
  }
}
