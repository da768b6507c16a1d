import { ArrowUp, ChevronRight, Folder, FolderPlus } from 'lucide-react'
import { useEffect, useState, type FormEvent } from 'react'
import { ListBox, ListBoxItem } from 'react-aria-components'
import { create } from 'zustand'
import type { FolderListing } from '@shared/api/project'
import { messageOf } from '@shared/model/errors'
import { api, onMenuAction } from '../connection/api'
import { Button, Dialog, IconButton, showError, TextField } from '../ui'
import { useProject } from './store'
import './project.css'

interface Question {
  readonly title: string
  readonly answer: (path: string | null) => void
}

const useQuestion = create<{ question: Question | null }>(() => ({ question: null }))

/** Asks for a folder on the machine that runs Perlpie. Null if the user cancels. */
export async function chooseFolder(title: string): Promise<string | null> {
  if (useProject.getState().host === 'desktop') return api.showFolderDialog({ title })
  useQuestion.getState().question?.answer(null)
  return new Promise((resolve) => {
    const answer = (path: string | null) => {
      useQuestion.setState({ question: null })
      resolve(path)
    }
    useQuestion.setState({ question: { title, answer } })
  })
}

export const openFolder = (path: string): void => void api.openFolder({ path }).catch(showError)
export const openSample = (): void => void api.openSample().catch(showError)
export const askForProject = (): void =>
  void chooseFolder('Open a folder').then((path) => path !== null && openFolder(path), showError)

/** A browser has no dialog that gives a folder's path, so the web host shows this one. */
export function FolderPicker() {
  const { question } = useQuestion()
  useEffect(() => onMenuAction('open-folder', askForProject), [])
  return question && <Picker {...question} />
}

/** The folder on show, and the path in the box, which the user may be typing over. */
function useBrowsing() {
  const [listing, setListing] = useState<FolderListing | null>(null)
  const [typed, setTyped] = useState<string | null>(null)
  const [error, setError] = useState<string>()
  const fail = (cause: unknown) => setError(messageOf(cause))

  useEffect(() => void api.listFolders({}).then((first) => setListing((shown) => shown ?? first), fail), [])

  const go = (path: string) =>
    api.listFolders({ path }).then((next) => {
      setListing(next)
      setTyped(null)
      setError(undefined)
    }, fail)
  function type(path: string): void {
    setTyped(path)
    setError(undefined)
  }
  return { listing, path: typed ?? listing?.path ?? '', type, error, fail, go }
}

const submitting = (action: () => unknown) => (event: FormEvent) => {
  event.preventDefault()
  action()
}

function Picker({ title, answer }: Question) {
  const { listing, path, type, error, fail, go } = useBrowsing()
  const [naming, setNaming] = useState(false)

  const make = async (name: string) => {
    await go(await api.makeFolder({ parent: listing?.path ?? path, name }))
    setNaming(false)
  }
  const actions = (
    <>
      <Button icon={FolderPlus} className="picker-new" isDisabled={!listing || naming} onPress={() => setNaming(true)}>
        New folder
      </Button>
      <Button onPress={() => answer(null)}>Cancel</Button>
      <Button variant="primary" isDisabled={!path} onPress={() => void api.pickFolder({ path }).then(answer, fail)}>
        Choose this folder
      </Button>
    </>
  )
  return (
    <Dialog title={title} onClose={() => answer(null)} actions={actions}>
      <form className="picker-path" onSubmit={submitting(() => path && go(path))}>
        <IconButton
          variant="default"
          icon={ArrowUp}
          label="Up one folder"
          isDisabled={!listing?.parent}
          onPress={() => listing?.parent && void go(listing.parent)}
        />
        <TextField
          label="Folder path"
          hideLabel
          autoFocus
          className="grow"
          value={path}
          onChange={type}
          error={error}
        />
      </form>
      {naming && <NewFolder onName={(name) => void make(name).catch(fail)} />}
      <ListBox
        aria-label="Folders"
        className="picker-list"
        items={listing?.folders ?? []}
        onAction={(key) => void go(String(key))}
        renderEmptyState={() => listing && <p className="picker-empty muted">No folders inside this one</p>}
      >
        {(folder) => (
          <ListBoxItem id={folder.path} textValue={folder.name} className="picker-folder">
            <Folder aria-hidden />
            <span className="grow truncate">{folder.name}</span>
            <ChevronRight aria-hidden />
          </ListBoxItem>
        )}
      </ListBox>
    </Dialog>
  )
}

function NewFolder({ onName }: { onName: (name: string) => void }) {
  const [name, setName] = useState('')
  return (
    <form className="row" onSubmit={submitting(() => onName(name))}>
      <TextField
        label="Name of the new folder"
        placeholder="Name of the new folder"
        hideLabel
        autoFocus
        className="grow"
        value={name}
        onChange={setName}
      />
      <Button type="submit">Create</Button>
    </form>
  )
}
