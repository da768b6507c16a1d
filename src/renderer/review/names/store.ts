import { create } from 'zustand'
import type { NameQuery } from '@shared/model/names'
import type { RenameRule } from '@shared/rules/rename'
import { changeNames, keepNames, withNewName } from '@shared/rules/rename/name-decisions'
import { changeRecipe } from '../../recipe/store'

/** The list's query, but for the search, which is the toolbar's. */
export const useNames = create<Omit<NameQuery, 'search'>>(() => ({ group: 'own', order: 'most', opened: {} }))

export function openName(key: string, extent: 'some' | 'all' | null): void {
  const others = Object.entries(useNames.getState().opened).filter(([other]) => other !== key)
  useNames.setState({ opened: Object.fromEntries(extent ? [...others, [key, extent] as const] : others) })
}

interface ListedName {
  readonly ruleId: string
  readonly name: string
  readonly isOwn: boolean
}

/** A decision about a name is a change to its rule, so it is saved with the recipe. */
function changeRules(names: readonly ListedName[], change: (rule: RenameRule, own: ListedName[]) => RenameRule): void {
  changeRecipe(({ rules }) => ({
    rules: rules.map((rule) => {
      const own = names.filter(({ ruleId }) => ruleId === rule.id)
      return rule.kind === 'rename' && own.length > 0 ? change(rule, own) : rule
    })
  }))
}

const textsOf = (names: readonly ListedName[]) => names.map(({ name }) => name)

const takenIn = (rule: RenameRule, names: readonly ListedName[]) =>
  changeNames(rule, textsOf(names), textsOf(names.filter(({ isOwn }) => !isOwn)))

export const tickNames = (names: readonly ListedName[], on: boolean): void =>
  changeRules(names, (rule, own) => {
    // A word that was never taken in stays by itself.
    const added = new Set(rule.addNames)
    return on ? takenIn(rule, own) : keepNames(rule, textsOf(own.filter(({ isOwn, name }) => isOwn || added.has(name))))
  })

/** Nothing goes back to what the rule makes of the name, and the old name leaves it alone. */
export function editName(listed: ListedName, becomes: string): void {
  if (becomes === listed.name) tickNames([listed], false)
  else changeRules([listed], (rule) => withNewName(takenIn(rule, [listed]), listed.name, becomes || null))
}
