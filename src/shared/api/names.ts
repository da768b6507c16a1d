import { z } from 'zod'
import { nameGroups, nameOrders } from '../model/names'
import type { NamePage, NameQuery, NameWarnings } from '../model/names'
import type { Outline } from '../model/review'
import { call } from './contract'

const whole = z.number().int().min(0)

const query: z.ZodType<NameQuery> = z.object({
  group: z.enum(nameGroups),
  search: z.string(),
  order: z.enum(nameOrders),
  opened: z.record(z.string(), z.enum(['some', 'all']))
})

/** Each waits for a finished preview's names, and answers null if that preview is unfinished or has been replaced. */
const about = z.object({ previewId: z.string() })

export const nameCalls = {
  nameRows: call(about.extend({ query, from: whole, count: whole.max(200) })).returns<NamePage | null>(),
  /** Every name that the query gives, for the tick above them. */
  shownNames: call(about.extend({ query })).returns<ReadonlyArray<{
    ruleId: string
    name: string
    isOwn: boolean
  }> | null>(),
  /** Accepts all the hunks and renames of a name. */
  acceptName: call(about.extend({ key: z.string() })).returns<Outline | null>(),
  nameWarnings: call(about).returns<NameWarnings | null>(),
  /** Decides the references to this file or folder as its rename was decided. */
  matchReferences: call(about.extend({ path: z.string() })).returns<Outline | null>(),
  /** Some spellings that a plain Find of a name misses, and a rename would reach. */
  otherSpellings: call(about.extend({ ruleId: z.string() })).returns<readonly string[] | null>()
}
