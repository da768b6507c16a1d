/** The part of a preview's worker that needs a file's grammar: rules with wildcards, and rules limited to places. */
import { inMegabytes, limits } from '@shared/model/limits'
import type { Program } from '@shared/rules/program'
import type { Edit } from '../../perl/runner'
import { languageOf } from '../../syntax/languages'
import { decodedText } from '../../syntax/offsets'
import { TooLargeToParse, type TextEdit } from '../../syntax/parsed'
import { Parsers } from '../../syntax/parsers'
import { placeMapFor, placeOfEdit } from '../../syntax/places'
import { Wildcards } from '../../wildcards'

export interface SeenText {
  /** Null for what is no file's contents: a name, or a text to try the rules on. */
  readonly path: string | null
  readonly data: Buffer
  readonly utf8: boolean
}

/** The edits, or why the file must be left as it is. */
export type GrammarEdits = readonly Edit[] | { readonly tooLarge: string }

const tooLarge = `It is too large to parse (the limits are ${inMegabytes(limits.parseBytes)} MB and ${limits.parseSeconds} seconds), so its code cannot be told from its comments and strings. Leave it out, or use a plain rule for it.`

function unlessTooLarge(work: () => readonly Edit[]): GrammarEdits {
  try {
    return work()
  } catch (error) {
    if (error instanceof TooLargeToParse) return { tooLarge }
    throw error
  }
}

export class GrammarRules {
  private readonly compiled = new WeakMap<Program, Wildcards>()

  private constructor(private readonly parsers: Parsers) {}

  static async start(runtimeDir: string): Promise<GrammarRules> {
    return new GrammarRules(await Parsers.start(runtimeDir))
  }

  wildcardEdits(program: Program, { path, data, utf8 }: SeenText): GrammarEdits {
    if (!program.wildcards) return []
    const { find, replace } = program.wildcards
    const asSeen = (typed: string) => (utf8 ? typed : Buffer.from(typed).toString('latin1'))
    const wildcards =
      this.compiled.get(program) ??
      new Wildcards({ ...program.wildcards, find: asSeen(find), replace: asSeen(replace) })
    this.compiled.set(program, wildcards)

    const decoded = decodedText(data, utf8)
    const { text } = decoded
    const found = (): TextEdit[] => {
      if (!wildcards.mayMatch(text)) return []
      if (path === null) return wildcards.inText(text, 'snippet')
      const language = languageOf(path, text)
      if (language)
        return this.parsers.using(language, text, (parsed) => wildcards.inCode(language, parsed, program.places))
      return (program.places?.includes('text') ?? true) ? wildcards.inText(text, 'prose') : []
    }
    const bytesAt = decoded.bytesAt()
    return unlessTooLarge(() =>
      found().map(({ from, to, insert }) => ({
        start: bytesAt(from),
        end: bytesAt(to),
        after: decoded.toBytes(insert)
      }))
    )
  }

  /** Those of a Perl rule's edits that are in one of its places. A name has no places, so all its edits count. */
  editsInPlaces({ places }: Program, { path, data, utf8 }: SeenText, edits: readonly Edit[]): GrammarEdits {
    if (!places || path === null || edits.length === 0) return edits
    const decoded = decodedText(data, utf8)
    const { text } = decoded
    const language = languageOf(path, text)
    if (!language) return places.includes('text') ? edits : []
    return unlessTooLarge(() => {
      const [map, unitsAt] = [this.parsers.using(language, text, placeMapFor), decoded.unitsAt()]
      return edits.filter(({ start, end, after }) =>
        places.includes(
          placeOfEdit(text, map, { from: unitsAt(start), to: unitsAt(end), insert: decoded.fromBytes(after) })
        )
      )
    })
  }
}
