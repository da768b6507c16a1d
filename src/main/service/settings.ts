import fs from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { settingsSchema } from '@shared/api/project'
import { codeOf, messageOf } from '@shared/model/errors'
import { versionOf } from '@shared/model/recipe'
import { withoutExternalValues } from '@shared/inputs/variables'
import { saveFile } from '../disk/save'
import { readUserText } from '../text'

/** Version 2 differs only in that its last recipe needs version 2. */
const newestVersion = 2

const storedSchema = settingsSchema.extend({
  recent: z.array(z.string()),
  window: z.object({ width: z.number().int().positive(), height: z.number().int().positive(), maximized: z.boolean() })
})
export type Stored = Readonly<z.infer<typeof storedSchema>>

const defaults: Stored = {
  lastRecipe: null,
  allowedEnv: 'any',
  paneSizes: {},
  diffView: 'unified',
  backup: '.bak',
  recent: [],
  window: { width: 1320, height: 840, maximized: false }
}

type Reading = { readonly state: 'sound' | 'damaged' | 'newer'; readonly fields: Partial<Stored> }

/** Takes each field by itself, so that one bad field costs no other. */
function parse(text: string): Reading {
  let json: Record<string, unknown>
  try {
    json = z.looseObject({ version: z.number().int().min(1) }).parse(JSON.parse(text))
  } catch {
    return { state: 'damaged', fields: {} }
  }
  if (Number(json.version) > newestVersion) return { state: 'newer', fields: {} }
  const present = Object.entries(storedSchema.shape).filter(([name]) => name in json)
  const sound = present.flatMap(([name, schema]) => {
    const result = schema.safeParse(json[name])
    return result.success ? [[name, result.data] as const] : []
  })
  const fields: Partial<Stored> = Object.fromEntries(sound)
  return {
    state: sound.length === present.length ? 'sound' : 'damaged',
    // A recipe whose permission is lost may read nothing of the environment.
    fields: fields.lastRecipe ? { allowedEnv: [], ...fields } : fields
  }
}

/**
 * settings.json in the data folder. A damaged one is set aside, a newer one is never written,
 * and whatever goes wrong the settings go on working in memory.
 */
export class SettingsFile {
  /** What the user should know about the file. */
  notice: string | null = null
  #current = defaults
  readonly #path: string

  constructor(readonly home: string) {
    this.#path = join(home, 'settings.json')
    this.#attempt(() => {
      const { state, fields } = this.#read()
      this.#current = { ...defaults, ...fields }
      if (state === 'damaged') this.save({})
    })
  }

  get current(): Stored {
    return this.#current
  }

  /** Changes only these fields in the file, which another window may have written since. */
  save(change: Partial<Stored>): void {
    this.#current = { ...this.#current, ...change }
    this.#attempt(() => {
      const { state, fields } = this.#read()
      if (state === 'newer') return
      if (state === 'damaged') this.#setAside()
      this.#write({ ...this.#current, ...fields, ...change })
    })
  }

  #attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      this.notice = `Settings cannot be kept in ${this.#path} (${messageOf(error)}). They last until you quit.`
    }
  }

  #read(): Reading {
    let bytes: Buffer
    try {
      bytes = fs.readFileSync(this.#path)
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return { state: 'sound', fields: {} }
      throw error
    }
    const reading = parse(textOrNothing(bytes))
    if (reading.state === 'newer')
      this.notice = 'Your settings come from a newer Perlpie and are left as they are. Update Perlpie to use them.'
    return reading
  }

  #setAside(): void {
    const copy = join(this.home, `settings.damaged-${Date.now()}.json`)
    fs.copyFileSync(this.#path, copy, fs.constants.COPYFILE_EXCL)
    this.notice = `Your settings file was damaged. What could be read is back, and the file is kept as ${copy}.`
  }

  #write(stored: Stored): void {
    const lastRecipe = stored.lastRecipe && withoutExternalValues(stored.lastRecipe)
    const version = lastRecipe ? versionOf(lastRecipe) : 1
    fs.mkdirSync(this.home, { recursive: true, mode: 0o700 })
    saveFile(this.#path, `${JSON.stringify({ version, ...stored, lastRecipe }, null, 2)}\n`, 0o600)
  }
}

/** A crash can leave a file full of NULs, which is no text at all. */
function textOrNothing(bytes: Buffer): string {
  try {
    return readUserText(bytes)
  } catch {
    return ''
  }
}
