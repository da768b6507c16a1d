import { useEffect } from 'react'
import { onMenuAction } from '../connection/api'
import { onRecipeFile } from '../project/transfer'
import { AdvancedSection } from '../recipe/advanced-section'
import { CommandNotices } from '../recipe/command'
import { CommandDialog } from '../recipe/dialogs/command-dialog'
import { ExampleDialog } from '../recipe/dialogs/example-dialog'
import { GalleryDialog } from '../recipe/dialogs/gallery-dialog'
import { SaveDialog } from '../recipe/dialogs/save-dialog'
import { hasTwoBoxes, isUntouched } from '../recipe/edits'
import { EnvConsent } from '../recipe/env-consent'
import { ExampleCheck } from '../recipe/example-check'
import { FilesSection } from '../recipe/files-section'
import { chooseRecipeFile, openRecipeFile } from '../recipe/recipe-files'
import { RecipeActions, saveRecipe } from '../recipe/recipe-menu'
import { AddRule, OtherWays } from '../rules/add-rule'
import { RuleCard } from '../rules/rule-card'
import { ScratchSection } from '../recipe/scratch-section'
import { useRecipe } from '../recipe/store'
import { TeammateView } from '../recipe/teammate-view'
import { VariablesSection } from '../recipe/variables'
import '../recipe/recipe.css'

export function RecipePane() {
  const view = useRecipe((state) => state.view)
  const opened = useRecipe((state) => state.opened)
  useEffect(() => onMenuAction('open-recipe', chooseRecipeFile), [])
  useEffect(() => onMenuAction('save-recipe', saveRecipe), [])
  useEffect(() => onRecipeFile(openRecipeFile), [])
  return (
    <div className="recipe-pane">
      <div className="recipe-head">
        <h2>Recipe</h2>
        <span className="grow truncate muted recipe-title">{view === 'rules' && opened?.title}</span>
        <RecipeActions />
      </div>
      <div className="recipe-scroll">
        <div className="recipe-main">
          <CommandNotices />
          <EnvConsent key={opened?.rules[0]?.id} />
          {view === 'form' ? <TeammateView /> : <Rules />}
          {opened && <ExampleCheck recipe={opened} />}
        </div>
        {view === 'rules' && <ScratchSection />}
        {view === 'rules' && <VariablesSection />}
        <FilesSection />
        {view === 'rules' && <AdvancedSection />}
      </div>
      <OpenDialog />
    </div>
  )
}

function Rules() {
  const rules = useRecipe(({ recipe }) => recipe.rules)
  const isFirstView = rules.every((rule) => hasTwoBoxes(rule) && isUntouched(rule))
  return (
    <>
      {rules.map((rule, index) => (
        <RuleCard key={rule.id} rule={rule} index={index} total={rules.length} />
      ))}
      {isFirstView ? <OtherWays /> : <AddRule />}
    </>
  )
}

function OpenDialog() {
  const dialog = useRecipe((state) => state.dialog)
  switch (dialog?.kind) {
    case 'command':
      return <CommandDialog firstLine={dialog.line} />
    case 'example':
      return <ExampleDialog {...dialog} />
    case 'gallery':
      return <GalleryDialog />
    case 'save':
      return <SaveDialog />
    case undefined:
      return null
  }
}
