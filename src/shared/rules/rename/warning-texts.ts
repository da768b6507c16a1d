/** The warnings about names, as the window and the command line both word them. */
import type { Mismatch } from '../../model/names'
import { count } from '../../model/words'

export function takenText(becomes: string, sharedWith: readonly string[], uses: number): string {
  const others = sharedWith.slice(0, 3).join(', ') + (sharedWith.length > 3 ? ' and others' : '')
  return [
    sharedWith.length > 0 && `${others} would become ${becomes} too.`,
    uses > 0 && `Files that change already use ${becomes}, ${uses === 1 ? 'once' : count(uses, 'time')}.`
  ]
    .filter(Boolean)
    .join(' ')
}

export const mismatchText = ({ path, kind, newName, rename, hunks }: Mismatch): string =>
  rename === 'accepted'
    ? `The ${kind} ${path} is renamed to ${newName}, but ${count(hunks, 'change that refers', 'changes that refer')} to it ${hunks === 1 ? 'is' : 'are'} rejected.`
    : `The ${kind} ${path} keeps its name, but ${count(hunks, 'change refers', 'changes refer')} to it as ${newName}.`
