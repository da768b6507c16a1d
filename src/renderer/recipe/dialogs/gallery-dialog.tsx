import { Search } from 'lucide-react'
import { useState } from 'react'
import { Dialog, Notice, TextField } from '../../ui'
import { GalleryTile, mentions, ProjectRecipes, useGallery } from '../recipe-lists'
import { closeDialog } from '../store'

export function GalleryDialog() {
  const [query, setQuery] = useState('')
  const { value: all, error } = useGallery()
  const recipes = all?.filter(({ title, description }) => mentions(query, title, description))
  return (
    <Dialog title="Gallery" size="large" onClose={closeDialog}>
      <div className="recipe-gallery">
        <TextField
          autoFocus
          hideLabel
          label="Search the recipes"
          placeholder="Search"
          icon={Search}
          value={query}
          onChange={setQuery}
        />
        <ProjectRecipes query={query} />
        <h3 className="section-title">Ready-made recipes</h3>
        {error && <Notice tone="danger">{error}</Notice>}
        {recipes?.length === 0 && <p className="muted">None of them mentions that.</p>}
        <ul className="recipe-tiles">
          {recipes?.map((recipe) => (
            <GalleryTile key={recipe.title} recipe={recipe} />
          ))}
        </ul>
      </div>
    </Dialog>
  )
}
