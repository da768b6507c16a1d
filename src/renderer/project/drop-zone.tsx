import { FolderInput } from 'lucide-react'
import { useEffect, useState } from 'react'
import type { Reply } from '@shared/api'
import { UserError } from '@shared/model/errors'
import { valueOf } from '../connection/api'
import { bridge } from '../connection/transport'
import { showError, toast } from '../ui'
import { askForProject } from './choose-folder'
import { deliverRecipeFile, readTextFile } from './transfer'
import './project.css'

async function take(file: File): Promise<void> {
  if (/\.perlpie$/i.test(file.name)) return deliverRecipeFile(await readTextFile(file))
  if (!bridge) throw new UserError(`${file.name} is not a recipe. Drop a .perlpie file.`)
  valueOf(JSON.parse(await bridge.openDropped(file)) as Reply)
}

function onDrop({ files, items }: DataTransfer): void {
  const [file] = files
  if (!file || files.length > 1) return showError('Drop one folder, or one recipe, at a time.')
  if (bridge || !items[0]?.webkitGetAsEntry()?.isDirectory) return void take(file).catch(showError)
  toast(`A browser does not tell where ${file.name} is. Choose it here.`, 'info')
  askForProject()
}

/** The whole window takes a dropped folder or recipe. Dragged text is left to the boxes. */
export function DropZone() {
  // Entering a child comes before leaving its parent, so the drag has left when the count is back at zero.
  const [depth, setDepth] = useState(0)

  useEffect(() => {
    const listening = new AbortController()
    const on = (name: 'dragenter' | 'dragleave' | 'dragover' | 'drop', listener?: (data: DataTransfer) => void) => {
      const filter = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return
        event.preventDefault()
        event.stopPropagation()
        listener?.(event.dataTransfer)
      }
      window.addEventListener(name, filter, { capture: true, signal: listening.signal })
    }
    on('dragenter', () => setDepth((now) => now + 1))
    on('dragleave', () => setDepth((now) => Math.max(0, now - 1)))
    on('dragover')
    on('drop', (data) => {
      setDepth(0)
      onDrop(data)
    })
    return () => listening.abort()
  }, [])

  if (depth === 0) return null
  return (
    <div className="drop-zone" role="status">
      <div className="drop-zone-card card">
        <FolderInput aria-hidden />
        {bridge ? 'Drop a folder or a recipe to open it' : 'Drop a recipe to open it'}
      </div>
    </div>
  )
}
