import { useCallback, useId } from 'react'
import type { Example, Recipe } from '@shared/model/recipe'
import { api } from '../connection/api'
import { useProject } from '../project/store'
import { showError } from '../ui'
import { BeforeAfter } from './before-after'
import { closeDialog, openRecipe } from './store'
import { useAnswer } from '../connection/use-answer'
import './tiles.css'

interface RecipeTileProps {
  title: string
  description: string
  example?: Example
  onPress: () => void
}

/** A recipe to choose, with what it does. */
function RecipeTile({ title, description, example, onPress }: RecipeTileProps) {
  const id = useId()
  return (
    <li>
      <button
        type="button"
        className="card recipe-tile"
        aria-labelledby={`${id}-title`}
        aria-describedby={id}
        onClick={onPress}
      >
        <strong id={`${id}-title`}>{title}</strong>
        <span id={id} className="muted recipe-tile-text">
          {description}
        </span>
        {example && <BeforeAfter {...example} />}
      </button>
    </li>
  )
}

function choose(recipe: Recipe): void {
  openRecipe(recipe)
  closeDialog()
}

const askForGallery = () => api.gallery()

export const useGallery = () => useAnswer(askForGallery)

export const GalleryTile = ({ recipe }: { recipe: Recipe }) => (
  <RecipeTile {...recipe} example={recipe.examples[0]} onPress={() => choose(recipe)} />
)

export const mentions = (query: string, ...texts: string[]): boolean =>
  query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => texts.some((text) => text.toLowerCase().includes(word)))

/** The `.perlpie` files of the open project. */
export function ProjectRecipes({ query = '' }: { query?: string }) {
  const project = useProject((state) => state.project)
  const { value = [] } = useAnswer(useCallback(() => (project ? api.projectRecipes() : undefined), [project]))
  const files = value.filter(({ path, title, description }) => mentions(query, path, title, description))
  if (files.length === 0) return null
  return (
    <>
      <h3 className="section-title">Recipes in this project</h3>
      <ul className="recipe-tiles">
        {files.map(({ path, title, description }) => (
          <RecipeTile
            key={path}
            title={title || path}
            description={description}
            onPress={() => void api.readProjectRecipe({ path }).then(choose, showError)}
          />
        ))}
      </ul>
    </>
  )
}
