import { BookOpen, FolderOpen } from 'lucide-react'
import { useProject } from '../project/store'
import { Button } from '../ui'
import { GalleryTile, ProjectRecipes, useGallery } from './recipe-lists'
import { chooseRecipeFile } from './recipe-files'
import { showDialog } from './store'

/** The sample project is made for the first recipes of the gallery. */
const sampleRecipes = 3

/** Ready-made ways to begin, for a window that has no rule yet. */
export function Starters() {
  const isSample = useProject(({ project }) => project?.sample ?? false)
  return (
    <div className="recipe-starters">
      <ProjectRecipes />
      {isSample && <SampleRecipes />}
      <div className="row">
        <Button icon={BookOpen} onPress={() => showDialog({ kind: 'gallery' })}>
          Browse ready-made recipes
        </Button>
        <Button icon={FolderOpen} onPress={chooseRecipeFile}>
          Open a recipe…
        </Button>
      </div>
    </div>
  )
}

function SampleRecipes() {
  const { value: recipes = [] } = useGallery()
  return (
    <>
      <h3 className="section-title">Try one on this sample</h3>
      <ul className="recipe-tiles">
        {recipes.slice(0, sampleRecipes).map((recipe) => (
          <GalleryTile key={recipe.title} recipe={recipe} />
        ))}
      </ul>
    </>
  )
}
