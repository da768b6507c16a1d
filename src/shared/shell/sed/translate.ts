/** sed's commands as Perl statements. */
import { parsePattern, type PatternNode } from '../../perl/pattern'
import { canBeEmpty, isAnchor, isGreedyDot, partsOf } from '../../perl/pattern-shape'
import { quoteReplacement } from '../../perl/quote'
import { perlString, quoteWithVariables } from '../variables'
import { refuse } from '../word'
import { canFallShort, canTryAllMatches, longestMatchOf } from './longest-match'
import { translateRegex, type Dialect, type Translated } from './regex'
import { translateReplacement } from './replacement'
import { flattened, type Address, type Regex, type SedCommand, type Substitute } from './script'

/** What `$_` holds while the commands run, and so how it is printed. */
export type Form =
  /** A line with its `\n`, the form that reads best. */
  | 'line'
  /** A record whose last `\n` is set aside in `$end`, as in sed itself. */
  | 'chomped'
  /** A whole file, as under `sed -z`. */
  | 'file'

interface Setting {
  readonly form: Form
  readonly extended: boolean
  readonly quiet: boolean
}

/** It is tied to the start, or runs to the end, so sed finds no second match. */
function matchesOnce(pattern: PatternNode): boolean {
  const parts = partsOf(pattern)
  return isAnchor(parts[0], '^A') || isAnchor(parts.at(-1), '$z') || isGreedyDot(parts.at(-1))
}

export function regexesOf(command: SedCommand): Regex[] {
  const addressed = [command.first, command.last].flatMap((address) =>
    address?.kind === 'match' ? [address.regex] : []
  )
  return command.name === 's' ? [...addressed, command.regex] : addressed
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`)

export class Translator {
  /** Some `s` command could take a shorter match in Perl than in sed. */
  ambiguous = false
  protected readonly all: readonly SedCommand[]
  private readonly dialect: Dialect
  /** Which pattern `//` stands for is known only while the script runs. */
  private readonly tracksPattern: boolean
  /** Text from `a` has to wait for later commands. */
  private readonly queues: boolean
  private previous: Regex | undefined
  protected counters = 0

  constructor(
    protected readonly commands: readonly SedCommand[],
    protected readonly setting: Setting
  ) {
    this.all = flattened(commands)
    this.dialect = { extended: setting.extended, keepsNewline: setting.form === 'line' }
    const texts = this.all.map((command) => regexesOf(command).map((regex) => regex.text))
    const isPlain = (own: string[]): boolean => !own.includes('') || (own.length === 2 && own[0] !== '')
    this.tracksPattern = !texts.every(isPlain) && new Set(texts.flat()).size > 2
    const firstAppend = this.all.findIndex((command) => command.name === 'a')
    const waits = setting.quiet || setting.form !== 'line' || this.all.slice(firstAppend + 1).length > 0
    this.queues = firstAppend >= 0 && waits
  }

  program(): string[] {
    const body = this.commands.flatMap((command) => this.statement(command))
    return [
      ...(this.setting.form === 'chomped' ? ['my $end = s/\\n\\z// ? "\\n" : "";'] : []),
      ...(this.queues ? ['my $appended = "";'] : []),
      ...body,
      ...this.endOfCycle()
    ]
  }

  private endOfCycle(): string[] {
    const { form, quiet } = this.setting
    if (quiet) return this.queues ? ['print $appended;'] : []
    if (form === 'chomped') return [this.queues ? '$_ .= length $appended ? "\\n$appended" : $end;' : '$_ .= $end;']
    return this.queues ? ['s/\\n?\\z/\\n$appended/ if length $appended;'] : []
  }

  private pattern(regex: Regex, longestFirst = false): Translated & { flags: string } {
    const meant = regex.text
      ? regex
      : (this.previous ?? refuse('The sed script has an empty pattern, and none before it to repeat.'))
    this.previous = meant
    if (meant.multiline && this.setting.form !== 'line')
      refuse('sed’s M flag on several lines cannot be taken. Use a Perl rule with /m.')
    const translated = translateRegex(meant.text, { ...this.dialect, longestFirst })
    const dotAll = this.setting.form !== 'line' && translated.source.includes('.')
    return { ...translated, flags: (meant.ignoreCase ? 'i' : '') + (dotAll ? 's' : '') }
  }

  private test(address: Address): string {
    switch (address.kind) {
      case 'line':
        return `$. == ${address.line}`
      case 'last':
        return 'eof'
      case 'step':
        return address.first <= address.step
          ? `$. % ${address.step} == ${address.first % address.step}`
          : `($. >= ${address.first} && ($. - ${address.first}) % ${address.step} == 0)`
      case 'more':
        return `$. >= $start${this.counters} + ${address.lines}`
      case 'match': {
        const { source, flags } = this.pattern(address.regex)
        if (!this.tracksPattern) return `/${source}/${flags}`
        return address.regex.text ? `$_ =~ ($pattern = qr/${source}/${flags})` : '/$pattern/'
      }
    }
  }

  /** Whether other commands can keep a line from reaching this one. */
  private missesLines(command: SedCommand): boolean {
    const before = this.all.slice(0, this.all.indexOf(command))
    return before.some(({ name }) => /[dcbtTD{]/.test(name)) || this.all.some(({ name }) => /[nN]/.test(name))
  }

  /** `closes` holds on the last line of the range, after `test`. */
  private range(command: SedCommand, first: Address, last: Address): { test: string; closes: string } {
    if (first.kind === 'line' && last.kind === 'last') return { test: `$. >= ${first.line}`, closes: 'eof' }
    const missesLines = this.missesLines(command)
    if (first.kind === 'line' && (last.kind === 'line' || (last.kind === 'more' && !missesLines))) {
      const end = last.kind === 'line' ? last.line : `${first.line} + ${last.lines}`
      const inOrder = last.kind === 'more' || Number(first.line) <= Number(end)
      const test = `$. >= ${first.line} && $. <= ${end}`
      return { test: inOrder ? test : `$. == ${first.line} || ${test}`, closes: `$. >= ${end}` }
    }
    const id = ++this.counters
    let start = this.test(first)
    const fromZero = first.kind === 'line' && first.line === '0'
    // A range opens on the first line that reaches it, which an earlier command may have kept its own from doing.
    if (first.kind === 'line' && missesLines) start = `$. >= ${first.line} && !$opened${id}++`
    else if (fromZero) start = '$. == 1'
    if (last.kind === 'more') start = `(${start} and $start${id} = $.)`
    const end = last.kind === 'line' ? `$. >= ${last.line}` : this.test(last)
    const test = `${start} ${last.kind === 'match' && !fromZero ? '...' : '..'} ${end.replace(/^eof$/, 'eof(ARGV)')}`
    // A range whose last line an earlier command kept from it ends without the line after.
    if (last.kind === 'line' && missesLines)
      return {
        test: `my $place${id} = (${test}) =~ s/^(?!1E0).*E0/$. == ${last.line} ? $& : ""/er`,
        closes: `$place${id} =~ /E0/`
      }
    const counted = command.name === 'c' && !command.negated
    return { test: counted ? `my $place${id} = (${test})` : test, closes: `$place${id} =~ /E0/` }
  }

  protected condition(command: SedCommand): { test?: string; closes?: string } {
    const { first, last, negated } = command
    if (first && last) return this.range(command, first, last)
    return { test: first ? this.test(first) : negated ? '1' : undefined }
  }

  protected statement(command: SedCommand): string[] {
    const { negated } = command
    const { test, closes } = this.condition(command)
    const lines = this.action(command, negated ? undefined : closes)
    if (!test) return lines
    const keyword = negated ? 'unless' : 'if'
    const [only = ''] = lines
    if (lines.length === 1 && !/ (?:if|unless) |^my /.test(only) && !test.startsWith('my '))
      return [`${only.slice(0, -1)} ${keyword} ${test};`]
    return [`${keyword} (${test}) {`, ...indented(lines), '}']
  }

  protected print(): string {
    const { form, quiet } = this.setting
    if (form === 'file') refuse('sed’s p under -z writes a NUL byte between copies, and cannot be taken.')
    if (!quiet) return form === 'line' ? 'print s/\\n?\\z/\\n/r' : 'print "$_\\n"'
    const printers = this.all.filter((other) => /[paic]/.test(other.name) || (other.name === 's' && other.print))
    const text = form === 'line' ? '$_' : '"$_$end"'
    if (printers.length === 1) return form === 'line' ? 'print' : `print ${text}`
    // A last line with no line break gets one only if more is printed after it.
    return `print $unfinished ? "\\n" : "", ${text} and $unfinished = ${text} !~ /\\n\\z/`
  }

  /** Ends the cycle with `text` in place of the line. */
  private replaceLine(text: string | null, isFinal: boolean): string[] {
    const output = [...(text ? [text] : []), ...(this.queues ? ['$appended'] : [])].join(' . ')
    if (this.setting.quiet) return [...(output ? [`print ${output};`] : []), 'next;']
    return [`$_ = ${output || '""'};`, ...(isFinal && this.endOfCycle().length === 0 ? [] : ['next;'])]
  }

  protected action(command: SedCommand, closes: string | undefined): string[] {
    const isFinal = command === this.all.at(-1)
    switch (command.name) {
      case '{':
        return command.body.flatMap((inner) => this.statement(inner))
      case 's':
        return this.substitute(command)
      case 'y':
        return [
          `tr/${[command.from, command.to].map((list) => quoteReplacement(list).replaceAll('-', '\\-')).join('/')}/;`
        ]
      case 'p':
        return [`${this.print()};`]
      case 'd':
        return this.replaceLine(null, isFinal)
      case 'c':
        return this.replaceLine(
          closes ? `(${closes} ? ${perlString(command.text)} : "")` : perlString(command.text),
          isFinal
        )
      case 'i':
        return [`print ${perlString(command.text)};`]
      case 'a':
        return [
          this.queues
            ? `$appended .= ${perlString(command.text)};`
            : `s/\\n?\\z/\\n${quoteWithVariables(command.text)}/;`
        ]
      case 'n':
        return ['next if eof;', ...(this.setting.quiet ? [] : ['print;']), '$_ = <>;']
      // Only b with no label comes here. Any other branch calls for a BranchingTranslator.
      default:
        return [...this.endOfCycle(), 'next;']
    }
  }

  /** As it was written, or with its alternatives sorted if that is all it takes for Perl to find the longest match. */
  private patternToReplace(regex: Regex): Translated & { flags: string; fallsShort: boolean } {
    const written = this.pattern(regex)
    const safe = [written, this.pattern(regex, true)].find(
      ({ source, flags }) => !canFallShort(source, flags.includes('i'))
    )
    return { ...(safe ?? written), fallsShort: !safe }
  }

  protected substitute(command: Substitute, onChange = command.print ? this.print() : ''): string[] {
    const { source, groups, flags, fallsShort } = this.patternToReplace(command.regex)
    if (this.tracksPattern)
      refuse(
        'The sed script has an s command and an empty pattern that could repeat several others. Write that pattern out.'
      )
    const replacement = translateReplacement(command.replacement, groups)
    const tree = parsePattern(source)
    const once = canBeEmpty(tree) && matchesOnce(tree)
    if (once && command.nth > 1) return []
    const repeats = (command.global || command.nth > 1) && !once
    // Unlike Perl, sed allows no empty match right after another match, nor after the line's end.
    const needsGuard = repeats && canBeEmpty(tree) && (replacement !== '' || command.nth > 1)
    const guard = `${this.setting.form === 'line' ? '(?<!\\n)' : ''}(?:\\A|(?!\\G))`
    const longest = fallsShort && canTryAllMatches(tree) ? longestMatchOf(source) : source
    this.ambiguous ||= fallsShort && longest === source
    const pattern = needsGuard ? `(?:${longest})${guard}` : longest
    const then = (changed: string): string => `${onChange} if ${changed};`
    if (command.nth === 1) {
      const substitution = `s/${pattern}/${replacement}/${repeats ? 'g' : ''}${flags}`
      return [onChange ? then(substitution) : `${substitution};`]
    }
    const counter = `$count${++this.counters}`
    const chosen = `++${counter} ${command.global ? '>=' : '=='} ${command.nth}`
    return [
      `my ${counter} = 0;`,
      `s/${pattern}/${chosen} ? "${replacement.replaceAll('"', '\\"')}" : $&/ge${flags};`,
      ...(onChange ? [then(`${counter} >= ${command.nth}`)] : [])
    ]
  }
}
