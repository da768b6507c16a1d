import { variableProblems } from '@shared/inputs/variables'
import { isBlank, isSearch } from '@shared/model/recipe'
import type { Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { useRecipe } from '../recipe/store'
import { useReview } from '../review/store'

export interface Obstacle {
  /** Empty if the window already makes it plain. */
  readonly message: string
  /** The user has to put something right. */
  readonly isProblem?: boolean
  /** A copy in another folder is not held up by it. */
  readonly onlyInPlace?: boolean
}

function searchMessage({ searches, hunks, files, renames }: Outline): string {
  if (searches === 'some') {
    const nth = useRecipe.getState().recipe.rules.findIndex((rule) => rule.enabled && !isBlank(rule) && isSearch(rule))
    return `Rule ${nth + 1} only searches. Give it a replacement, or choose to delete its matches.`
  }
  const found = [
    hunks.total > 0 && `${count(hunks.total, 'match', 'matches')} in ${count(files.total, 'file')}`,
    renames.total > 0 && count(renames.total, 'name')
  ].filter(Boolean)
  return found.length > 0 ? `Found ${found.join(', and ')}. Type a replacement to change them.` : ''
}

/** Why the changes on screen cannot be written now, if they cannot. */
export function obstacle(): Obstacle | null {
  const { summary, outline, drawn, editing } = useReview.getState()
  if (!summary) return { message: '' }
  if (summary.status === 'cancelled' || summary.status === 'failed') return { message: 'The preview did not finish.' }
  const isOnScreen = outline?.previewId === summary.previewId && (outline.rows === 0 || drawn === summary.previewId)
  if (summary.status === 'running' || !isOnScreen || summary.errors.length > 0) return { message: '' }

  if (outline.searches !== 'none') return { message: searchMessage(outline) }

  const unset = [...new Set(summary.unset.map((variable) => variable.written))]
  if (unset.length > 0) return { message: `Give ${unset.join(', ')} a value first.`, isProblem: true }
  const [invalid] = variableProblems(useRecipe.getState().recipe)
  if (invalid) return { message: invalid.message, isProblem: true }
  if (editing) return { message: 'Keep or cancel your edit first.' }

  const { hunks, renames, renameProblems } = outline
  if (renameProblems > 0) {
    const message = `${count(renameProblems, 'rename')} cannot be made. Reject ${renameProblems > 1 ? 'them' : 'it'}, or change the rule.`
    return { message, isProblem: true, onlyInPlace: true }
  }
  if (hunks.accepted + renames.accepted > 0) return null
  return { message: hunks.total + renames.total > 0 ? 'Nothing is accepted.' : '', onlyInPlace: true }
}
