import { z } from 'zod'
import type { BatchResult } from '../model/batch'
import type { Progress, Skip } from '../model/plan'
import { recipeSchema } from '../model/recipe-schema'
import type { Outline, RowPosition, Summary, Target, View } from '../model/review'
import type { HunkTexts, NearMissRow, Row, TreeRow, UncheckedFile } from '../model/review-rows'
import { decisionFilters, groupings, tags } from '../model/review'
import { call } from './contract'
import { undoRequestSchema } from './history'
import type { Offer } from './project'

const whole = z.number().int().min(0)
const path = z.string()
const hunk = z.object({ type: z.literal('hunk'), path, index: whole })

const target: z.ZodType<Target> = z.union([
  hunk,
  z.object({ type: z.enum(['shown', 'renames']) }),
  z.object({ type: z.enum(['folder', 'file', 'rename', 'destination']), path }),
  z.object({ type: z.literal('tag'), id: z.enum(tags) }),
  z.object({ type: z.literal('kind'), id: whole })
])

const view: z.ZodType<View> = z.object({
  groupBy: z.enum(groupings),
  filter: z.object({
    path: z.string(),
    text: z.string(),
    ruleId: z.string(),
    decision: z.enum(decisionFilters),
    tag: z.enum(['', ...tags])
  })
})

/** A call about one preview. If another has taken its place, it does nothing and answers null. */
const about = z.object({ previewId: z.string() })
const page = about.extend({ from: whole, count: whole.max(200) })
/** Names what the user sees: the preview, and `Outline.decisions`. Anything else is refused. */
const seen = about.extend({ decisions: whole })

export interface Page<Item> {
  readonly revision: number
  readonly items: readonly Item[]
}

export const reviewCalls = {
  /** Stops the preview before it. What it finds comes as events. */
  startPreview: call(
    about.extend({
      recipe: recipeSchema,
      allowedEnv: z.union([z.literal('any'), z.array(z.string())]),
      timeoutSeconds: z.number().positive().optional(),
      encodings: z.record(path, z.string()),
      view,
      /** Shows this undo or redo in place of what the recipe would do. */
      undo: undoRequestSchema.optional()
    })
  ).returns(),
  cancelPreview: call(z.void()).returns(),
  clearPreview: call(z.void()).returns(),
  setView: call(view).returns(),
  /** It holds until the folder is closed. */
  setSyntaxCheck: call(z.object({ on: z.boolean() })).returns(),

  changeRows: call(page).returns<Page<Row> | null>(),
  treeRows: call(page).returns<Page<TreeRow> | null>(),
  skippedRows: call(page).returns<Page<Skip> | null>(),
  uncheckedRows: call(page).returns<Page<UncheckedFile> | null>(),
  nearMissRows: call(page).returns<Page<NearMissRow> | null>(),
  /** Counting them takes one more pass over the files, and grouping them a few previews of those that have any. */
  findNearMisses: call(about.extend({ group: z.boolean() })).returns(),
  foldNearMisses: call(about.extend({ id: whole, folded: z.boolean() })).returns<Outline | null>(),
  /** Looks for files that have changed since the preview: those with hunks, or with `everywhere` all that it chose. */
  checkFiles: call(about.extend({ everywhere: z.boolean() })).returns(),

  decide: call(about.extend({ target, accept: z.boolean() })).returns<Outline | null>(),
  hunkTexts: call(about.extend({ target: hunk })).returns<HunkTexts | null>(),
  editHunk: call(about.extend({ target: hunk, text: z.string().nullable() })).returns<Outline | null>(),
  takeBack: call(about).returns<{ outline: Outline; position: RowPosition | null } | null>(),

  fold: call(about.extend({ target, folded: z.boolean(), where: z.enum(['list', 'tree']) })).returns<Outline | null>(),
  showAll: call(about.extend({ target, on: z.boolean() })).returns<Outline | null>(),
  widen: call(about.extend({ target: hunk, side: z.enum(['above', 'below']) })).returns<Outline | null>(),
  positionOf: call(about.extend({ target })).returns<RowPosition | null>(),
  step: call(
    about.extend({ row: z.number().int().min(-1), by: z.enum(['hunk', 'group']), direction: z.literal([1, -1]) })
  ).returns<RowPosition | null>(),

  applyPreview: call(seen.extend({ backup: z.string().nullable(), out: path.optional() })).returns<BatchResult>(),
  cancelApply: call(z.void()).returns(),
  offerPatch: call(seen).returns<Offer>()
}

export interface ReviewEvents {
  /** A new summary, a new outline, or both at once. */
  review: { readonly summary?: Summary; readonly outline?: Outline }
  applyProgress: Progress
}
