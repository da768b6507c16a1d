/** Rules that look for fixed text. */
import { diffArrays } from 'diff'
import { newRule, type Example } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { newRename } from '@shared/rules/rename/new-rename'
import { changeTitle, core, formRule, quoted, wildcardCandidate, wordEdges, words, type Candidate } from './candidate'
import { isKeyword, tokensOf } from './tokens'

function plain({ before, after }: Example, what: string, word = false): Candidate {
  const title = changeTitle(quoted(before), after && quoted(after), what)
  return { rule: formRule({ find: before, replace: after, word }), title }
}

const wordParts = (text: string): string[] => text.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\d+|[^]/gu) ?? []
const isName = (text: string): boolean => /^\p{L}[\p{L}\w-]*$/u.test(text)

/** The first place where the two sides differ, for an example that makes one change several times. */
function firstChange({ before, after }: Example): Example {
  const changes = diffArrays(words(before), words(after))
  const at = changes.findIndex((change) => change.added || change.removed)
  const pair = changes.slice(at, at + 2)
  const side = (which: 'added' | 'removed'): string => pair.find((change) => change[which])?.value.join('') ?? ''
  return { before: side('removed'), after: side('added') }
}

function rename({ before, after }: Example): Candidate[] {
  const title = `Rename ${quoted(before)} to ${quoted(after)} in every spelling`
  return isName(before) && isName(after) ? [{ rule: newRename({ from: before, to: after }), title }] : []
}

export const looksLikeCode = ({ before }: Example): boolean => /\w ?\(|;\s*$/.test(before)

/** Code is found with any spacing and not in comments, as wildcards do. Other text is found wherever it stands. */
function exactly(example: Example): Candidate {
  const candidate = plain(example, 'exactly ', wordEdges(example.before).some(Boolean))
  if (!looksLikeCode(example)) return candidate
  return { ...candidate, rule: wildcardCandidate({ find: [example.before], replace: [example.after] }).rule }
}

export function exactCandidates(examples: readonly Example[]): Candidate[] {
  const cores = new Map(examples.map((example) => core(example)).map(({ before, after }) => [before, after]))
  const hasContext = (example: Example): boolean => looksLikeCode(example) || !cores.has(example.before)
  if (cores.size === 1) return examples.slice(0, 1).filter(hasContext).map(exactly)
  const rule = newRule('table', {
    pairs: [...cores],
    word: [...cores.keys()].every((text) => wordEdges(text).every(Boolean))
  })
  return [{ rule, title: `Make only these ${count(cores.size, 'change')}` }]
}

/** Torn from the code around it, only a change of one name for another is safe. A keyword is no name. */
const isSafeInCode = ({ before, after }: Example): boolean =>
  isName(before) && isName(after) && !tokensOf(`${before} ${after}`).some(isKeyword)

/** `isCode` says that the example has the shape of code, which wildcards follow better. */
export function literalCandidates(example: Example, isCode: boolean): Candidate[] {
  return [core(example), firstChange(example)]
    .filter((change) => change.before !== '' && (!isCode || isSafeInCode(change)))
    .flatMap((change) => {
      const part = core(change, wordParts)
      const isWord = wordEdges(change.before).every(Boolean)
      const noun = /^\d+$/.test(change.before) ? 'number' : 'word'
      const asWord = isWord ? [plain(change, /\W/.test(change.before) ? 'every ' : `the ${noun} `, true)] : []
      const anywhere = plain(part, 'every ')
      const title = anywhere.title + (isWord ? `, even inside longer ${noun}s` : '')
      return [
        ...asWord,
        ...rename(change),
        { ...anywhere, title },
        ...(part.before === change.before ? [] : rename(part))
      ]
    })
}
