/** What the user's globs mean. docs/files.md says it in words. */
import { UserError } from '@shared/model/errors'
import { isExclusion } from '@shared/model/filters'
import { nameOf } from '../../disk/paths'
import { expandBraces, refuseIfTooMany, splitOutsideBraces } from './braces'
import { GlobSet, type GlobPart } from './glob-set'
import { anyName, hasBrackets, hasWildcard, nameTest, sameName, type GlobSyntax } from './name-test'

export interface GlobContext extends GlobSyntax {
  /** Whether any file or folder of the project matches. */
  readonly exists: (glob: GlobSet) => boolean
}

/**
 * A backslash parts folders on Windows and escapes a character elsewhere. So that a recipe means the same everywhere,
 * `src\*.ts` is read both ways on every system. Nobody escapes a letter, and no name starts with a separator.
 */
function readingsOf(glob: string): string[] {
  if (!glob.includes('\\') || /(?:^|\/)\\[^\p{L}\p{N}_.]/u.test(glob)) return [glob]
  const withSlashes = glob.replace(/\\+/g, '/')
  return /\\(?:[\p{L}\p{N}_]|$)/u.test(glob.replaceAll('\\\\', '')) ? [withSlashes] : [glob, withSlashes]
}

/** Each list of parts that the texts stand for, after the parts `before` them. */
function partsOf(texts: readonly string[], before: readonly GlobPart[], context: GlobContext): GlobPart[][] {
  const [text, ...after] = texts
  if (text === undefined) return [[...before]]
  if (text === '' || text === '.') return partsOf(after, before, context)
  if (text === '**') return partsOf(after, [...before, '**'], context)

  const { exact, ignoreCase, exists } = context
  if (!exact && hasBrackets(text) && !hasWildcard(text)) {
    const literal = [...before, sameName(text, context)]
    if (exists(new GlobSet([literal], ignoreCase))) return partsOf(after, literal, context)
  }
  const choices = expandBraces(text, !exact)
  if (choices.length === 1 && choices[0] === text && !text.includes('/'))
    return partsOf(after, [...before, nameTest(text, context)], context)
  if (choices.some((choice) => choice.includes('/') || /^(?:\*\*|\.?)$/.test(choice))) {
    const all: GlobPart[][] = []
    for (const choice of choices)
      refuseIfTooMany(all.push(...partsOf([...choice.split('/'), ...after], before, context)), text)
    return all
  }

  // Choices that are all single names stay one part, so that braces in several parts do not multiply.
  const tests = choices
    .flatMap((choice) => partsOf([choice], before, context).map((parts) => parts.at(-1)))
    .filter((part) => typeof part === 'function')
  return partsOf(after, [...before, (name) => tests.some((test) => test(name))], context)
}

/** In `{*.min.js,vendor}`, only the choices with no `*` may name a folder. */
function folderChoices(text: string): string[] {
  const choices = expandBraces(text, true)
  return choices.length > 1 ? choices.filter((choice) => choice !== '' && !nameOf(choice).includes('*')) : []
}

/** Without a `/` a glob matches at any depth, and a folder stands for all that is in it. */
function compile(glob: string, context: GlobContext): GlobPart[][] {
  const bare = glob.replace(/\/+$/, '')
  const texts = splitOutsideBraces(bare, '/')
  const anchored = bare.includes('/') || bare === '.' || bare === ''
  // `src/*` and `*.js` are about files; `src/` is about a folder; `src` is about either.
  const meansFolder = bare !== glob || bare === '.'
  const read = (all: readonly string[]) => partsOf(all, anchored ? [] : ['**'], context)
  const allInside = (parts: readonly GlobPart[]): GlobPart[] => [...parts, '**', anyName]
  const meansFile = !meansFolder && (context.exact || nameOf(bare).includes('*'))
  const asWritten = read(texts).flatMap((parts) => {
    if (meansFolder || parts.length === 0 || parts.at(-1) === '**') return [allInside(parts)]
    return meansFile ? [parts] : [parts, allInside(parts)]
  })
  const folders = meansFile && !context.exact ? folderChoices(texts.at(-1) ?? '') : []
  return [...asWritten, ...folders.flatMap((name) => read([...texts.slice(0, -1), ...name.split('/')])).map(allInside)]
}

/** `!(vendor)/**` is a shell's way to leave out `vendor`, unless something is called `(vendor)`. */
function withoutShellParentheses(excluded: string, context: GlobContext): string {
  const [, inside, rest = ''] = /^\(([^()|/]+)\)(\/.*)?$/.exec(excluded) ?? []
  if (inside === undefined || context.exact) return excluded
  return context.exists(globSet([`(${inside})`], context)) ? excluded : inside + rest
}

function globSet(globs: readonly string[], context: GlobContext): GlobSet {
  const compiled = globs.flatMap((glob) => {
    const readings = context.exact ? [glob] : readingsOf(glob)
    if (readings[0]?.split('/').includes('..') || glob.startsWith('..\\'))
      throw new UserError(`The file filter "${glob}" leads out of the project. Remove the "..".`)
    return readings.flatMap((reading) => compile(reading, context))
  })
  return new GlobSet(compiled, context.ignoreCase)
}

export function readGlobs(globs: readonly string[], context: GlobContext): { include: GlobSet; exclude: GlobSet } {
  const given = globs.filter((glob) => glob !== '' && glob !== '!')
  const excluded = given.filter(isExclusion).map((glob) => withoutShellParentheses(glob.slice(1), context))
  const included = given.filter((glob) => !isExclusion(glob))
  return { include: globSet(included, context), exclude: globSet(excluded, context) }
}
