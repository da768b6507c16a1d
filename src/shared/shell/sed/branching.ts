/** A sed script with labels, or one that joins lines, as a Perl program that goes through sed's own cycle. */
import { perlString } from '../variables'
import { invalid } from '../word'
import { flattened, type SedCommand } from './script'
import { Translator } from './translate'

export const branches = (command: SedCommand): boolean =>
  /[NPDtT:]/.test(command.name) || ('label' in command && command.label !== '')

/** The program does all its own printing. A last line with no line break gets one only if more is printed after it. */
const printing = (text: string, end = '$end'): string => `print $owed, ${text}, ${end}; $owed = ${end} ? "" : "\\n";`
const printingLines = (text: string): string => `print $owed, ${text}; $owed = "";`
const takeEnd = '$end = s/\\n\\z// ? "\\n" : "";'

export class BranchingTranslator extends Translator {
  private has(names: RegExp): boolean {
    return this.all.some(({ name }) => names.test(name))
  }

  private labelFor(label: string): string {
    const index = this.all.findLastIndex((command) => command.name === ':' && command.label === label)
    if (label !== '' && index < 0) invalid(`The sed script branches to “${label}”, and has no such label.`)
    return label === '' ? 'PRINT' : `LABEL${index}`
  }

  private appended(): string[] {
    return this.has(/a/) ? [`if (length $appended) { ${printingLines('$appended')} $appended = "" }`] : []
  }

  private autoPrint(): string[] {
    return this.setting.quiet ? [] : [printing('$_')]
  }

  private afterReading(): string[] {
    return [takeEnd, ...(this.has(/[tT]/) ? ['$replaced = 0;'] : [])]
  }

  override program(): string[] {
    return [
      'my ($end, $appended, $replaced, $again) = ("", "", 0, 0);',
      '$owed = "" if $. == 1;',
      takeEnd,
      ...(this.has(/D/) ? ['START: $again = 0;'] : []),
      ...this.commands.flatMap((command) => this.statement(command)),
      'PRINT:;',
      ...this.autoPrint(),
      'DONE:;',
      ...this.appended(),
      ...(this.has(/D/) ? ['goto START if $again;'] : [])
    ]
  }

  /** Perl does not jump into a block, so one with a label in it is jumped over instead. */
  protected override statement(command: SedCommand): string[] {
    if (command.name !== '{' || !flattened(command.body).some(({ name }) => name === ':'))
      return super.statement(command)
    const { test = '1' } = this.condition(command)
    const after = `AFTER${++this.counters}`
    const body = command.body.flatMap((inner) => this.statement(inner))
    return [`goto ${after} ${command.negated ? 'if' : 'unless'} ${test};`, ...body, `${after}:;`]
  }

  protected override print(): string {
    return `do { ${printing('$_')} }`
  }

  protected override action(command: SedCommand, closes: string | undefined): string[] {
    switch (command.name) {
      case ':':
        return [`LABEL${this.all.indexOf(command)}:;`]
      case 'b':
        return [`goto ${this.labelFor(command.label)};`]
      case 't':
        return [`$replaced = 0, goto ${this.labelFor(command.label)} if $replaced;`]
      case 'T':
        return [`goto ${this.labelFor(command.label)} unless $replaced;`, '$replaced = 0;']
      case 's':
        if (!this.has(/[tT]/)) return this.substitute(command)
        return this.substitute(command, `$replaced = 1${command.print ? `, ${this.print()}` : ''}`)
      case 'd':
        return ['goto DONE;']
      case 'D':
        return ['$again = s/^.*\\n//;', 'goto DONE;']
      case 'P':
        return [`if (/^(.*\\n)/) { ${printingLines('$1')} }`, `else { ${printing('$_')} }`]
      case 'n':
        return ['goto PRINT if eof;', ...this.autoPrint(), ...this.appended(), '$_ = <>;', ...this.afterReading()]
      case 'N':
        return ['goto PRINT if eof;', ...this.appended(), '$_ .= "\\n" . <>;', ...this.afterReading()]
      case 'a':
        return [`$appended .= ${perlString(command.text)};`]
      case 'i':
        return [`do { ${printingLines(perlString(command.text))} };`]
      case 'c':
        return [`if (${closes ?? 1}) { ${printingLines(perlString(command.text))} }`, 'goto DONE;']
      default:
        return super.action(command, closes)
    }
  }
}
