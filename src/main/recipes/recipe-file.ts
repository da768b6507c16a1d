/** A recipe as the text of a .perlpie file, and back. */
import { runInNewContext } from 'node:vm'
import { Document, isAlias, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml'
import type { z } from 'zod'
import { UserError } from '@shared/model/errors'
import { versionOf, type Recipe, type Variable } from '@shared/model/recipe'
import { parseUnfenced } from '@shared/inputs/fence'
import { patternTest } from '@shared/inputs/variables'
import { formatVersion, leavesProject, recipeFormat, toFileFields } from './recipe-format'

type Path = readonly PropertyKey[]

const longestRecipe = 8_000_000

export function writeRecipe(recipe: Recipe): string {
  const outside = [recipe.filters, ...recipe.rules.flatMap((rule) => rule.files ?? [])]
    .flatMap(({ paths, globs }) => [...paths, ...globs])
    .find(leavesProject)
  if (outside !== undefined)
    throw new UserError(`A recipe cannot hold the path ${outside}. Give it from the project's folder, without "..".`)

  const document = new Document(toFileFields(recipe), { aliasDuplicateObjects: false })
  visit(document, {
    // One pair of a table a line.
    Seq(key, node) {
      node.flow = typeof key === 'number'
    },
    Scalar(key, node) {
      if (typeof node.value !== 'string' || !node.value.includes('\n')) return
      // An item of a list stays on its line, and white space at an edge would be lost to an editor that trims it.
      if (typeof key === 'number' || /[ \t]\n|[ \t]$|^\s*\n|\n\n$/.test(node.value)) node.type = 'QUOTE_DOUBLE'
    }
  })
  const layout = { lineWidth: 0, singleQuote: true, flowCollectionPadding: false, doubleQuotedAsJSON: true }
  return `# A Perlpie recipe\n${document.toString(layout)}`
}

/** Where the last key of `path` stands, or else the nearest thing around it that exists. */
function offsetOf(document: Document, path: Path): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0
  const parent: unknown = document.getIn(path.slice(0, -1), true)
  const node: unknown = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true)
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1))
}

function explain(document: Document, issues: readonly z.core.$ZodIssue[]): [Path, string] {
  // A mistyped key also leaves one missing; the typo is the better clue.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]
  const path = issue?.path ?? []
  if (issue?.code === 'unrecognized_keys')
    return [
      [...path, ...issue.keys.slice(0, 1)],
      `"${issue.keys[0]}" means nothing here. Check its spelling and indent`
    ]
  const key = `"${String(path.findLast((step) => typeof step === 'string'))}"`
  const subject = typeof path.at(-1) === 'number' ? `This item of ${key}` : key
  return [path, `${subject} ${document.hasIn(path) ? issue?.message : 'is missing'}`]
}

/** YAML gives a meaning to some text that a rule may well hold, and a rule must never lose a part without a word. */
function swallowedText(document: Document): [offset: number, problem: string] | undefined {
  let found: [number, string] | undefined
  visit(document, {
    Node(_, node) {
      const at = node.range?.[0] ?? 0
      if (isAlias(node) || node.anchor) found ??= [at, 'Put text that starts with * or & in single quotes']
      else if (isScalar(node) && node.type === 'PLAIN' && /^\S/.test(node.comment ?? ''))
        found ??= [at, 'A # after a space starts a comment. To keep it, put the text in single quotes']
    }
  })
  return found
}

/** The form tests each value on the main thread, so a pattern that backtracks without end must not get that far. */
function patternProblem({ pattern, value }: Variable): string | undefined {
  const test = patternTest(pattern ?? '')
  if (!test) return '"pattern" is not a regular expression'
  try {
    if (pattern && value) runInNewContext('test.test(value)', { test, value }, { timeout: 1000 })
    return undefined
  } catch {
    return '"pattern" takes too long to test the default. Simplify it'
  }
}

function parseYaml(source: string): Recipe {
  if (source.length > longestRecipe) throw new UserError('It is over 8 MB, which is the limit for a recipe.')
  const lineCounter = new LineCounter()
  const text = source.replace(/\r\n?/g, '\n')
  const document = parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false, logLevel: 'error' })
  const refuse = (where: Path | number, problem: string) => {
    const { line } = lineCounter.linePos(typeof where === 'number' ? where : offsetOf(document, where))
    return new UserError(`Line ${Math.max(line, 1)}: ${problem}.`)
  }

  // Before anything else: a later format may well look broken to this one.
  const version = Number(document.get('version'))
  if (version > formatVersion)
    throw refuse(['version'], `This recipe is of version ${version}, newer than this Perlpie reads. Update Perlpie`)
  const [broken] = [...document.errors, ...document.warnings]
  // Text copied from a web page has these.
  const noBreakSpace = broken ? text.search(/(?<=^ *|^[ -]*[\w-]+:|^ *-)\u00a0/m) : -1
  if (noBreakSpace >= 0)
    throw refuse(noBreakSpace, 'It has a no-break space, which YAML does not take. Type a plain space there')
  if (broken)
    throw refuse(broken.pos[0], `${broken.message}. Check the indents, and put text with symbols in single quotes`)
  if (!isMap(document.contents)) throw refuse([], 'This is no recipe. One starts with "version: 1"')

  const swallowed = swallowedText(document)
  if (swallowed) throw refuse(...swallowed)

  const result = recipeFormat.safeParse(document.toJS())
  if (!result.success) throw refuse(...explain(document, result.error.issues))
  // An older Perlpie would take such a file for a damaged one, and not say that it needs an update.
  const needed = versionOf(result.data)
  if (needed > version)
    throw refuse(['version'], `This recipe uses features of version ${needed}. Write "version: ${needed}"`)
  for (const [index, variable] of result.data.variables.entries()) {
    const problem = patternProblem(variable)
    if (problem) throw refuse(['variables', index, 'pattern'], problem)
  }
  return result.data
}

/** Throws a UserError that starts with the line at fault. */
export const parseRecipe = (source: string): Recipe => parseUnfenced(source, parseYaml)
