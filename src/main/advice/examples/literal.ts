/** Rules that look for fixed text. */
import { diffArrays } from 'diff'
import { newRule, type Example } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { changeTitle, core, formRule, quoted, wordEdges, words, type Candidate } from './candidate'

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
  return isName(before) && isName(after) ? [{ rule: newRule('rename', { from: before, to: after }), title }] : []
}

export function exactCandidates(examples: readonly Example[]): Candidate[] {
  const cores = new Map(examples.map((example) => core(example)).map(({ before, after }) => [before, after]))
  const hasContext = (example: Example): boolean => !cores.has(example.before)
  if (cores.size === 1)
    return examples
      .slice(0, 1)
      .filter(hasContext)
      .map((example) => plain(example, 'exactly '))
  const rule = newRule('table', {
    pairs: [...cores],
    word: [...cores.keys()].every((text) => wordEdges(text).every(Boolean))
  })
  return [{ rule, title: `Make only these ${count(cores.size, 'change')}` }]
}

export function literalCandidates(example: Example): Candidate[] {
  return [core(example), firstChange(example)]
    .filter(({ before }) => before !== '')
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
