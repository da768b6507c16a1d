import { ChevronDown, ExternalLink, FlaskConical, Folder, FolderOpen, X } from 'lucide-react'
import { api } from '../connection/api'
import { Badge, Button, Menu, MenuItem, MenuSeparator, showError } from '../ui'
import { askForProject, openFolder, openSample } from './choose-folder'
import { useProject } from './store'
import './project.css'

/** Names the open folder, and leads to the others. */
export function ProjectButton() {
  const project = useProject((state) => state.project)
  const recent = useProject((state) => state.recent)
  if (!project) return null
  const others = recent.filter(({ root }) => root !== project.root).slice(0, 6)

  const trigger = (
    <Button variant="quiet" icon={Folder} className="project-button" aria-label={`Folder: ${project.name}`}>
      <span className="truncate" title={project.root}>
        {project.name}
      </span>
      {project.sample && <Badge>Scratch copy</Badge>}
      <ChevronDown aria-hidden />
    </Button>
  )
  return (
    <Menu trigger={trigger}>
      {others.map(({ root, name }) => (
        <MenuItem key={root} icon={Folder} description={root} onAction={() => openFolder(root)}>
          {name}
        </MenuItem>
      ))}
      {others.length > 0 && <MenuSeparator />}
      <MenuItem icon={FolderOpen} onAction={askForProject}>
        Open a folder…
      </MenuItem>
      <MenuItem icon={FlaskConical} onAction={openSample}>
        Try the sample project
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={ExternalLink} onAction={() => void api.revealFile({ path: '.' }).catch(showError)}>
        Show in file manager
      </MenuItem>
      <MenuItem icon={X} onAction={() => void api.closeFolder().catch(showError)}>
        Close this folder
      </MenuItem>
    </Menu>
  )
}
