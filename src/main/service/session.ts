import { randomUUID } from 'node:crypto'
import type { Event, Events } from '@shared/api'
import type { Offer, Project } from '@shared/api/project'
import { UserError } from '@shared/model/errors'
import { Engine } from '../engine/engine'

/** What only the desktop host can do. The dialogs answer null when cancelled. */
export interface Desktop {
  chooseFolder(title: string, near?: string): Promise<string | null>
  chooseSaveFile(suggestedPath: string): Promise<string | null>
  reveal(path: string): void
  /** The path of the recipe file that the system asked us to open, once. */
  takeOpenedRecipe(): string | undefined
}

export type Content = Iterable<string | Buffer> | AsyncIterable<string | Buffer>

export interface SessionOptions {
  /** The data folder. */
  readonly home: string
  readonly desktop?: Desktop
  /** Where the built workers are, if not beside this code. */
  readonly runtimeDir?: string
}

/** A smaller project is read afresh faster than one can type. */
const indexFrom = 5000

/** What the slices of the service share: the open project, the engine and the way to the window. */
export class Session {
  readonly engine: Engine
  readonly home: string
  readonly desktop: Desktop | undefined

  #project: Project | null = null
  #offered: { readonly id: string; readonly content: () => Content } | null = null
  readonly #listeners = new Set<(event: Event) => void>()
  readonly #projectListeners: Array<() => void> = []
  readonly #writes = new Set<Promise<unknown>>()
  readonly #chosenFolders = new Set<string>()

  constructor({ home, desktop, runtimeDir }: SessionOptions) {
    this.engine = new Engine({ runtimeDir, indexFrom })
    this.home = home
    this.desktop = desktop
  }

  get project(): Project | null {
    return this.#project
  }

  root(): string {
    if (!this.#project) throw new UserError('No folder is open. Open one first.')
    return this.#project.root
  }

  setProject(project: Project | null): void {
    if (project?.root === this.#project?.root) return
    if (this.isBusy) throw new UserError('Files are being written. Wait for that to finish, or cancel it, first.')
    this.#project = project
    for (const listener of this.#projectListeners) listener()
  }

  onProjectChange(listener: () => void): void {
    this.#projectListeners.push(listener)
  }

  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    for (const listener of this.#listeners) listener({ name, payload } as Event)
  }

  /** Hears everything that is emitted, until the returned function is called. */
  listen(listener: (event: Event) => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Marks work that writes the user's files: closing waits for it, and the project cannot change under it. */
  busy<T>(work: Promise<T>): Promise<T> {
    const forget = () => {
      this.#writes.delete(work)
      this.engine.refreshIndex()
    }
    this.#writes.add(work)
    work.then(forget, forget)
    return work
  }

  get isBusy(): boolean {
    return this.#writes.size > 0
  }

  async idle(): Promise<void> {
    while (this.isBusy) await Promise.allSettled(this.#writes)
  }

  /** Records that the user chose this folder in a dialog. */
  choose(folder: string): string {
    this.#chosenFolders.add(folder)
    return folder
  }

  /** Gives back a folder that the window names, but only one that the user has chosen. */
  chosenFolder(folder: string): string {
    if (!this.#chosenFolders.has(folder)) throw new UserError('Choose the folder in the folder dialog first.')
    return folder
  }

  /** Holds content for the window's `saveAs`. Only the latest offer stands, so that an old plan can be freed. */
  offer(content: () => Content): Offer {
    this.#offered = { id: randomUUID(), content }
    return { offer: this.#offered.id }
  }

  takeOffer(id: string): Content {
    const offered = this.#offered
    if (offered?.id !== id) throw new UserError('That export is no longer ready. Export it again.')
    this.#offered = null
    return offered.content()
  }
}
