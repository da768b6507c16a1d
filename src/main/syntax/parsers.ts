/** Loads each grammar when it is first needed, and parses under the limits of size and time. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { Edit, Language as Grammar, Parser, type Node, type Point, type Tree } from 'web-tree-sitter'
import { limits } from '@shared/model/limits'
import { parseJson } from './json'
import { languages, type Language } from './languages'
import { TooLargeToParse, withEdits, type Parsed, type TextEdit } from './parsed'
import { errorsIn } from './tree-errors'
import { regionsIn } from './tree-regions'
import { parseXml } from './xml'

/** The point after `text`, if that starts at `from`. */
function pointAfter(from: Point, text: string): Point {
  let [row, lineStart] = [from.row, -from.column]
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) [row, lineStart] = [row + 1, at + 1]
  return { row, column: text.length - lineStart }
}

function editedCopy(tree: Tree, text: string, edits: readonly TextEdit[]): Tree {
  const copy = tree.copy()
  let [point, read, shift] = [{ row: 0, column: 0 }, 0, 0]
  for (const { from, to, insert } of edits) {
    const startPosition = pointAfter(point, text.slice(read, from))
    point = pointAfter(startPosition, insert)
    copy.edit(
      new Edit({
        startIndex: from + shift,
        oldEndIndex: to + shift,
        newEndIndex: from + shift + insert.length,
        startPosition,
        oldEndPosition: pointAfter(startPosition, text.slice(from, to)),
        newEndPosition: point
      })
    )
    ;[read, shift] = [to, shift + insert.length - (to - from)]
  }
  return copy
}

/** Where the parser lost its way, in a macro or in a list of imports, a keyword can pass for a name and be right. */
function nameIn(node: Node | null): string | undefined {
  if (!node || !/^(field_)?identifier$/.test(node.type)) return undefined
  const { parent } = node
  return parent?.hasError || /token_tree|^preproc|_specifier$|^argument_list$|^jsx/.test(parent?.type ?? '')
    ? undefined
    : node.text
}

/** Perl turns V8's optimising of busy WebAssembly off for the process. A module keeps the setting that it was made with. */
const allowOptimising = (): void => setFlagsFromString('--wasm-dynamic-tiering')

export class Parsers {
  private readonly parsers = new Map<string, Parser>()

  private constructor(private readonly folder: string) {}

  static async start(runtimeDir: string): Promise<Parsers> {
    const folder = join(runtimeDir, 'grammars')
    const wasmBinary = readFileSync(join(folder, 'web-tree-sitter.wasm'))
    allowOptimising()
    await Parser.init({ wasmBinary })
    return new Parsers(folder)
  }

  private parserFor({ grammar }: Language): Parser {
    let parser = this.parsers.get(grammar)
    if (parser) return parser
    allowOptimising()
    const module = new WebAssembly.Module(readFileSync(join(this.folder, `tree-sitter-${grammar}.wasm`)))
    parser = new Parser().setLanguage(Grammar.loadSync(module))
    this.parsers.set(grammar, parser)
    return parser
  }

  private parseTree(language: Language, text: string, old?: Tree): Parsed {
    const parser = this.parserFor(language)
    const deadline = performance.now() + limits.parseSeconds * 1000
    const tree = parser.parse(text, old, { progressCallback: () => performance.now() > deadline })
    old?.delete()
    if (!tree) {
      // The next parse would go on from where this one stopped.
      parser.reset()
      throw new TooLargeToParse()
    }
    const root = tree.rootNode
    return {
      text,
      errors: () =>
        errorsIn(root, language, text, (inner, code) => this.using(inner, code, (parsed) => parsed.errors())),
      regions: () =>
        regionsIn(root, language, text, (inner, code) => this.using(inner, code, (parsed) => parsed.regions())),
      endsStatement: (from, to) =>
        language.statements?.test(root.descendantForIndex(from - 1, to + 1)?.type ?? '') ?? false,
      isPlainName: (word) =>
        language !== languages.html &&
        /^[\p{L}_][\p{L}\p{N}_]*$/u.test(word) &&
        !tree.language.idForNodeType(word, false),
      nameAt: (at) => nameIn(root.descendantForIndex(at, at + 1)),
      edited: (edits) => this.parseTree(language, withEdits(text, edits), editedCopy(tree, text, edits)),
      dispose: () => tree.delete()
    }
  }

  /** Throws TooLargeToParse. The caller disposes of the result. */
  parse(language: Language, text: string): Parsed {
    if (text.length > limits.parseBytes) throw new TooLargeToParse()
    if (language.grammar === 'xml') return parseXml(text)
    if (language.name === 'JSON') return parseJson(text, language === languages.jsonc)
    return this.parseTree(language, text)
  }

  using<Result>(language: Language, text: string, work: (parsed: Parsed) => Result): Result {
    const parsed = this.parse(language, text)
    try {
      return work(parsed)
    } finally {
      parsed.dispose()
    }
  }
}
