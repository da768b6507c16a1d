import { isBlank, isSearch, type Rule } from '@shared/model/recipe'
import { toast } from '../ui'
import { useRecipe } from './store'

/** A recipe file and a command have no searches: an empty replacement in them deletes. True if none is among these. */
export function checkNoSearch(rules: readonly Rule[], action: 'save' | 'copy'): boolean {
  const search = rules.find((rule) => isSearch(rule) && !isBlank(rule))
  if (!search) return true
  const all = useRecipe.getState().recipe.rules
  const name = all.length > 1 ? `Rule ${all.indexOf(search) + 1}` : 'The rule'
  toast(`${name} only searches. Before you ${action} it, give it a replacement or choose “Delete the matches”.`, 'info')
  return false
}
