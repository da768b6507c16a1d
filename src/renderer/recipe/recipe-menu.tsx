import {
  BookOpen,
  ClipboardCopy,
  Ellipsis,
  FilePlus2,
  FolderOpen,
  History,
  Save,
  SquareTerminal,
  UserRound
} from 'lucide-react'
import { toCommand } from '@shared/shell/copy'
import { activeRules } from '@shared/model/recipe'
import { IconButton, Menu, MenuItem, MenuSeparator, showError, toast } from '../ui'
import { startAfresh } from './edits'
import { chooseRecipeFile } from './recipe-files'
import { checkNoSearch } from './searches'
import { restorePrevious, showDialog, useRecipe } from './store'

export function saveRecipe(): void {
  const { recipe } = useRecipe.getState()
  if (activeRules(recipe).length === 0) toast('There is nothing to save yet. Write a rule first.', 'info')
  else if (checkNoSearch(recipe.rules, 'save')) showDialog({ kind: 'save' })
}

async function copyCommand(): Promise<void> {
  const { recipe } = useRecipe.getState()
  if (!checkNoSearch(activeRules(recipe), 'copy')) return
  await navigator.clipboard.writeText(toCommand(recipe))
  toast('Copied. Run it in the project’s folder.')
}

export function RecipeActions() {
  const isEmpty = useRecipe(({ recipe }) => activeRules(recipe).length === 0)
  const canRestore = useRecipe(({ previous }) => previous !== null)
  const canShowForm = useRecipe(({ recipe, view }) => view === 'rules' && recipe.description !== '')
  return (
    <>
      <IconButton size="small" icon={FilePlus2} label="New recipe" onPress={startAfresh} />
      <IconButton size="small" icon={BookOpen} label="Gallery" onPress={() => showDialog({ kind: 'gallery' })} />
      <Menu placement="bottom end" trigger={<IconButton size="small" icon={Ellipsis} label="Recipe menu" />}>
        <MenuItem icon={FolderOpen} onAction={chooseRecipeFile}>
          Open a recipe…
        </MenuItem>
        <MenuItem icon={Save} isDisabled={isEmpty} onAction={saveRecipe}>
          Save as a recipe…
        </MenuItem>
        <MenuItem icon={UserRound} isDisabled={!canShowForm} onAction={() => useRecipe.setState({ view: 'form' })}>
          Show as a teammate sees it
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={SquareTerminal} onAction={() => showDialog({ kind: 'command', line: '' })}>
          Paste a command…
        </MenuItem>
        <MenuItem icon={ClipboardCopy} isDisabled={isEmpty} onAction={() => void copyCommand().catch(showError)}>
          Copy as command
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={History} isDisabled={!canRestore} onAction={restorePrevious}>
          Bring back the previous recipe
        </MenuItem>
      </Menu>
    </>
  )
}
