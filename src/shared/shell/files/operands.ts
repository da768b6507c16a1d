/** The files that a command names, as filters. */
import type { Filters } from '../../model/recipe'
import { resolved, type Values } from '../variables'
import { escapeGlob, hasMarks, refuse, type Word } from '../word'

/** The files that a command would be given. */
export interface Selection extends Omit<Filters, 'ignored'> {
  /** From `grep -l`: only files that hold this. */
  readonly holding?: { readonly text: string; readonly ignoreCase: boolean; readonly word: boolean }
}

const isGlob = (glob: string): boolean => /[*?]|\[.+\]|\{.*(?:,|\.\.).*\}/.test(glob.replace(/\\./g, ''))

const tidy = (path: string): string => path.replace(/\/{2,}/g, '/').replace(/^(?:\.\/)+|(?<=.)\/$/g, '') || '.'

function settled(word: Word, values: Values): Word {
  const text = resolved(word.text, values)
  if (hasMarks(text))
    refuse(
      `The command takes its files from the shell variable in “${text}”. Write the names there, or leave it out to take the whole project.`
    )
  if (word.glob.startsWith('~'))
    refuse(`“${text}” starts from a home folder. Name the files from the project’s folder.`)
  if (text === '' || text === '-') refuse(`“${text}” does not name a file. Leave it out.`)
  return { text: tidy(text), glob: tidy(resolved(word.glob, values)) }
}

/** A glob that holds only from the project's root. */
export function anchored(glob: string): string {
  if (/^(?:\/|\.\.\/)/.test(glob))
    refuse(`“${glob}” does not start from the project’s folder. Open that folder, and name the files from there.`)
  return `./${glob}`
}

/** A shell's wildcard does not match a leading dot, and a filter's does. */
function hiddenFrom(glob: string): string[] {
  const segments = glob.split('/')
  return segments.flatMap((segment, index) => {
    if (!/^[*?]/.test(segment)) return []
    const hidden = [...segments.slice(0, index), ...(segment === '**' ? ['**'] : []), '.*'].join('/')
    return [index === segments.length - 1 ? `!./${hidden}` : `!./${hidden}/**`]
  })
}

/** `recursive` is for the operands of `find` and `grep -r`, which go into the folders that they are given. */
export function selectOperands(words: readonly Word[], values: Values, recursive = false): Selection {
  const operands = words.map((word) => settled(word, values))
  if (!operands.some((word) => isGlob(word.glob))) {
    const paths = operands.map((word) => word.text)
    return { paths: paths.includes('.') ? [] : [...new Set(paths)], globs: [] }
  }
  const globs = operands.map((word) => (isGlob(word.glob) ? word.glob : escapeGlob(word.text)))
  const wanted = globs.flatMap((glob) => (recursive ? [glob, `${glob}/**`] : [glob])).map(anchored)
  const namesHidden = globs.some((glob) => /(?:^|\/)\./.test(glob))
  const inexact = namesHidden && globs.length > 1
  return {
    paths: [],
    globs: inexact ? wanted.map(withoutHidden) : [...new Set([...wanted, ...globs.flatMap(hiddenFrom)])]
  }
}

/** The same as `hiddenFrom`, less readable, for when an exclusion would also hit another operand. */
const withoutHidden = (glob: string): string =>
  glob.replace(/(?<=\/)\*(?!\*)([^/]*)/g, (_, rest: string) =>
    /^(?:\.|$)/.test(rest) ? `[^.]*${rest}` : `{[^.]*,}${rest}`
  )
