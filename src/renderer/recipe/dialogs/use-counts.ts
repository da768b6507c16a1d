import { useEffect, useState } from 'react'
import type { Proposal } from '@shared/api/recipe'
import { api } from '../../connection/api'
import { useRecipe } from '../store'

/** How many matches each proposal has. They are counted one by one, after the proposals are on show. Null if that failed. */
export function useCounts(proposals: readonly Proposal[] | undefined): ReadonlyMap<Proposal, number | null> {
  const recipe = useRecipe((state) => state.recipe)
  const [counts, setCounts] = useState<ReadonlyMap<Proposal, number | null>>(new Map())
  useEffect(() => {
    let wanted = true
    async function countAll() {
      const found = new Map<Proposal, number | null>()
      for (const proposal of proposals ?? []) {
        found.set(proposal, await api.countMatches({ recipe, rule: proposal.rule }).catch(() => null))
        if (!wanted) return
        setCounts(new Map(found))
      }
    }
    void countAll()
    return () => void (wanted = false)
  }, [proposals, recipe])
  return counts
}
