/** Starts a rename from a word in the code. */
import { TextCursorInput } from 'lucide-react'
import { useEffect, useState } from 'react'
import { isBlank, isSearch } from '@shared/model/recipe'
import { newRename } from '@shared/rules/rename/new-rename'
import { useFrame } from '../project/page'
import { addRuleAfterSearch } from '../recipe/edits'
import { revise, useRecipe } from '../recipe/store'
import { Button, IconButton, Menu, MenuItem } from '../ui'
import { useReview } from './store'

const name = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*(?:-\p{L}[\p{L}\p{M}\p{Nd}_]*)*/gu
const longestName = 80

const namesIn = (text: string): string[] => [...new Set(text.match(name))].filter(({ length }) => length <= longestName)

/** The rename takes the place of the search that led to the word, and comes after any other rules. */
function startRename(from: string): void {
  const { recipe } = useRecipe.getState()
  if (recipe.rules.some(isSearch))
    revise({ recipe: { ...recipe, rules: recipe.rules.filter((rule) => !isSearch(rule)) } })
  useFrame.setState({ page: 'refactor' })
  addRuleAfterSearch(newRename({ from }))
}

/** Says so when the rename will join other rules. */
function useRenameLabel(): (word: string) => string {
  const joinsOthers = useRecipe(({ recipe }) => recipe.rules.some((rule) => !isSearch(rule) && !isBlank(rule)))
  return (word) => (joinsOthers ? `Add a rename of “${word}”` : `Rename “${word}”`)
}

interface Picked {
  readonly word: string
  readonly left: number
  readonly top: number
}

function pickedWord(): Picked | null {
  const selection = getSelection()
  if (!selection || selection.isCollapsed || useReview.getState().undo) return null
  const range = selection.getRangeAt(0)
  const word = range.toString().trim()
  const holder = range.commonAncestorContainer
  const isInCode = (holder instanceof Element ? holder : holder.parentElement)?.closest('.line, .drawer-row code')
  if (!isInCode || namesIn(word)[0] !== word) return null
  const { left, bottom } = range.getBoundingClientRect()
  return { word, left: Math.min(left, innerWidth - 240), top: bottom + 4 }
}

/** Offers a rename beside a word that is selected in any line on show. A double click selects one. */
export function WordPicker() {
  const [picked, setPicked] = useState<Picked | null>(null)
  const labelOf = useRenameLabel()
  useEffect(() => {
    const listening = new AbortController()
    const { signal } = listening
    document.addEventListener('selectionchange', () => setPicked(pickedWord()), { signal })
    document.addEventListener('scroll', () => setPicked(null), { signal, capture: true })
    document.addEventListener('keydown', ({ key }) => key === 'Escape' && setPicked(null), { signal })
    const unsubscribe = useRecipe.subscribe(() => setPicked(null))
    return () => {
      listening.abort()
      unsubscribe()
    }
  }, [])
  if (!picked) return null
  const { word, left, top } = picked
  return (
    <aside
      className="word-picker"
      aria-label="Selected word"
      style={{ left, top }}
      onMouseDown={(event) => event.preventDefault()}
    >
      <Button size="small" icon={TextCursorInput} onPress={() => startRename(word)}>
        <span className="truncate">{labelOf(word)}</span>
      </Button>
    </aside>
  )
}

const mostWords = 15

/** The same for the keyboard, and for those who would not think of selecting. */
export function RenameMenu({ text }: { text: string }) {
  const labelOf = useRenameLabel()
  const words = namesIn(text).slice(0, mostWords)
  if (words.length === 0) return null
  return (
    <Menu
      placement="bottom end"
      trigger={<IconButton size="small" icon={TextCursorInput} label="Rename a word in this line" />}
    >
      {words.map((word) => (
        <MenuItem key={word} onAction={() => startRename(word)}>
          {labelOf(word)}
        </MenuItem>
      ))}
    </Menu>
  )
}
