import { z } from 'zod'
import type { MenuAction } from './menu-actions'
import { recipeSchema } from '../model/recipe-schema'
import { call } from './contract'
import type { DecodedInput } from './files'

export interface Project {
  readonly root: string
  readonly name: string
  /** It is a scratch copy of the sample. */
  readonly sample: boolean
}

/** What the window keeps from one start to the next. */
export const settingsSchema = z.object({
  lastRecipe: recipeSchema.nullable(),
  /** What `lastRecipe` may read of the environment. */
  allowedEnv: z.union([z.literal('any'), z.array(z.string())]),
  /** In pixels, by the pane's name. */
  paneSizes: z.record(z.string(), z.number()),
  diffView: z.enum(['unified', 'split']),
  /** The backups' extension, or null for none. */
  backup: z.string().nullable()
})
export type Settings = Readonly<z.infer<typeof settingsSchema>>

export interface RecentFolder {
  readonly root: string
  readonly name: string
}

export interface Projects {
  readonly project: Project | null
  /** Latest first. */
  readonly recent: readonly RecentFolder[]
}

/** A file of the user's, decoded. */
export interface TextFile extends DecodedInput {
  readonly name: string
}

/** Content that the service holds ready to be saved, and that never passes through a call. */
export interface Offer {
  readonly offer: string
}

export interface FolderListing {
  readonly path: string
  readonly parent: string | null
  readonly folders: ReadonlyArray<{ readonly name: string; readonly path: string }>
}

const path = z.string().min(1)

export const projectCalls = {
  start: call(z.void()).returns<Projects & { settings: Settings; notice: string | null }>(),
  saveSettings: call(settingsSchema.partial()).returns(),

  /** A recent folder, or one that the user has just chosen. */
  openFolder: call(z.object({ path })).returns(),
  openSample: call(z.void()).returns(),
  closeFolder: call(z.void()).returns(),
  forgetFolder: call(z.object({ path })).returns(),

  /** Desktop only: the system's dialog. */
  showFolderDialog: call(z.object({ title: z.string() })).returns<string | null>(),
  /** Web only: these three are its own picker. */
  listFolders: call(z.object({ path: path.optional() })).returns<FolderListing>(),
  makeFolder: call(z.object({ parent: path, name: z.string() })).returns<string>(),
  pickFolder: call(z.object({ path })).returns<string>(),

  /** The recipe file that the system asked us to open, once. */
  takeOpenedRecipe: call(z.void()).returns<TextFile | null>(),
  /** Desktop only: asks where, writes, and answers with the path. */
  saveFile: call(
    z.object({ name: z.string(), content: z.union([z.string(), z.object({ offer: z.string() })]) })
  ).returns<string | null>(),

  /** Paths run from the project's root; `.` is the project itself. */
  revealFile: call(z.object({ path })).returns(),
  openInEditor: call(z.object({ path, line: z.number().int().min(1).optional() })).returns()
}

export interface ProjectEvents {
  projects: Projects
  command: MenuAction
  /** Something that was asked for in a menu failed. */
  problem: string
  /** The system asked us to open a recipe; `takeOpenedRecipe` has it. */
  recipeOpened: null
}
