import { isUtf8 } from 'node:buffer'
import type { Skip } from '@shared/model/plan'
import type { Program } from '@shared/rules/program'
import { asTheyAre, endingsOf, viewOf, withEndings, type Endings, type View } from '../../text/endings'
import type { Edit } from '../../perl/runner'
import { changesText, compose, splice, type RuleEdit } from '../../plan/edits'
import type { GrammarEdits, SeenText } from '../syntax/grammar-rules'
import type { SeenAs } from './protocol'

/** One text on its way through the rules. */
export class Draft {
  /** In the offsets of `original`. */
  edits: readonly RuleEdit[] = []
  /** Why the text must be left as it was. */
  failure: Skip | null = null
  private latest: Buffer | null
  private endings: Endings | null = null

  constructor(
    readonly path: string,
    readonly original: Buffer,
    private readonly utf8 = true,
    private readonly seenAs?: SeenAs,
    /** False for a name, or a text to try the rules on, which have no grammar. */
    private readonly isFile = true
  ) {
    this.latest = original
  }

  /** The text after the rules so far. */
  get text(): Buffer {
    return (this.latest ??= splice(this.original, this.edits))
  }

  /** The path under which the program at this index sees the text, if it does. */
  pathFor(program: number): string | undefined {
    return this.seenAs ? this.seenAs.get(program) : this.path
  }

  fail(reason: Skip['reason'], message: string): void {
    this.failure = { path: this.path, reason, message }
  }

  viewFor(program: Program): View & { readonly endings: Endings } {
    const endings = program.rawEndings ? asTheyAre : (this.endings ??= endingsOf(this.text))
    return { ...viewOf(this.text, endings), endings }
  }

  seen(path: string, data: Buffer): SeenText {
    return { path: this.isFile ? path : null, data, utf8: this.utf8 }
  }

  unlessRefused(edits: GrammarEdits): readonly Edit[] {
    if (!('tooLarge' in edits)) return edits
    this.fail('too-large', edits.tooLarge)
    return []
  }

  /** Takes in edits of the program's view. Gives the number of changes. */
  take(program: Program, view: ReturnType<Draft['viewFor']>, all: readonly Edit[]): number {
    const found = all.filter((edit) => changesText(view.data, edit))
    if (found.length === 0) return 0
    if (this.utf8 && found.some(({ after }) => /[\x80-\xff]/.test(after) && !isUtf8(Buffer.from(after, 'latin1')))) {
      this.fail(
        'encoding',
        'The rule wrote something that is not a Unicode character. To write bytes, let the rules see bytes.'
      )
      return 0
    }
    const { text } = this
    const edits = found.map((edit): RuleEdit => {
      const [start, end] = [view.original(edit.start), view.original(edit.end)]
      const after = view.endings.plain
        ? edit.after
        : withEndings(edit.after, text.toString('latin1', start, end), view.endings)
      return { start, end, after, rule: program.rule, raw: program.rawEndings }
    })
    this.edits =
      this.edits.length === 0
        ? edits
        : compose(this.edits, text, edits).filter((edit) => changesText(this.original, edit))
    this.latest = null
    if (program.rawEndings) this.endings = null
    return edits.length
  }
}
