/** A plan as a JSON file, which people and scripts may edit before it is applied. */
import { z } from 'zod'
import { UserError, messageOf } from '@shared/model/errors'
import type { Rename } from '@shared/model/plan'
import { newRecipe } from '@shared/model/recipe'
import { recipeSchema } from '@shared/model/recipe-schema'
import { nameOf, parentOf } from '../disk/paths'
import type { Decisions, Plan, PlanFile } from './plan'
import { planVersion } from './plan-json'
import { pathAfter, renamedTo } from './renames'

const [text, offset] = [z.string(), z.number().int().min(0)]

const hunkSchema = z.object({
  line: offset,
  before: text,
  after: text,
  accept: z.boolean(),
  start: offset,
  end: offset,
  raw: z.boolean().default(false),
  rule: offset.default(0)
})

const renameSchema = z.object({
  from: text,
  to: text,
  accept: z.boolean(),
  name: text.optional(),
  kind: z.enum(['file', 'folder', 'move']).default('file')
})

const planSchema = z.object({
  files: z.array(
    z.object({
      path: text,
      hash: text,
      encoding: text,
      guessed: z.boolean().default(false),
      hunks: z.array(hunkSchema)
    })
  ),
  renames: z.array(renameSchema).default([]),
  unset: z.array(z.object({ ruleId: text, name: text, written: text })).default([]),
  errors: z.array(z.object({ ruleId: text, message: text })).default([]),
  // Only the history shows it, so a plan does not depend on it.
  recipe: recipeSchema.catch(newRecipe())
})

const again = 'Make it again with perlpie preview --json.'

function parse(json: string): z.infer<typeof planSchema> {
  let data: unknown
  try {
    data = JSON.parse(json)
  } catch (error) {
    throw new UserError(`The plan is not valid JSON (${messageOf(error)}). Mend it, or: ${again}`)
  }
  const version = z.object({ version: z.number() }).safeParse(data).data?.version
  if (version === undefined) throw new UserError(`This is not a plan: it has no version. ${again}`)
  if (!Number.isInteger(version) || version < 1 || version > planVersion)
    throw new UserError(
      `The plan has version ${version}, and this Perlpie reads up to version ${planVersion}. Update Perlpie.`
    )
  const parsed = planSchema.safeParse(data)
  if (parsed.success) return parsed.data
  const [issue] = parsed.error.issues
  throw new UserError(`The plan is damaged at ${z.core.toDotPath(issue?.path ?? [])}: ${issue?.message}. ${again}`)
}

/** `to` is what people read and edit, so it decides the name. */
function renamesOf(saved: ReadonlyArray<z.infer<typeof renameSchema>>): Rename[] {
  if (saved.some(({ kind }) => kind === 'move')) {
    const folder = saved.find(({ kind }) => kind === 'folder')
    if (folder)
      throw new UserError(`The plan moves files, so it cannot also rename the folder ${folder.from}. ${again}`)
    return saved.map(({ from, to }) => ({ from, to, kind: 'move' }))
  }
  const after = pathAfter(saved.map(({ from, to, name, kind }) => ({ ...renamedTo(from, name ?? nameOf(to)), kind })))
  return saved.map(({ from, to, kind }) => {
    const folder = [after(parentOf(from)), parentOf(from)].find((path) => path === '' || to.startsWith(`${path}/`))
    if (folder === undefined)
      throw new UserError(`The plan moves ${from} to another folder. A rename can change only the last part of a path.`)
    return { ...renamedTo(from, folder === '' ? to : to.slice(folder.length + 1)), kind }
  })
}

export function openPlan(json: string, root: string): { plan: Plan; decisions: Decisions } {
  const saved = parse(json)
  const hunksOf = new Map<PlanFile, (typeof saved.files)[number]['hunks']>()
  const paths = new Set<string>()
  for (const { hunks, ...file } of saved.files) {
    if (paths.has(file.path)) throw new UserError(`The plan lists ${file.path} twice. Remove one.`)
    paths.add(file.path)
    const at = (index: number) => hunks[index] ?? noHunk(index)
    hunksOf.set({ ...file, emptied: false, hunks: { length: hunks.length, at } }, hunks)
  }
  const renames = renamesOf(saved.renames)
  const accepted = new Set(renames.filter((_, index) => saved.renames[index]?.accept))
  return {
    plan: {
      ...saved,
      root,
      files: [...hunksOf.keys()],
      renames,
      skipped: [],
      selected: [...paths],
      rules: {},
      printed: []
    },
    decisions: {
      accepts: (file, hunk) => hunksOf.get(file)?.[hunk]?.accept ?? false,
      // Any of them may have been edited.
      edited: (file, hunk) => file.hunks.at(hunk).after,
      acceptsRename: (rename) => accepted.has(rename)
    }
  }
}

function noHunk(index: number): never {
  throw new RangeError(`There is no hunk ${index}`)
}
