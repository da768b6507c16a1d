import type { Handlers } from '@shared/api/contract'
import type { nameCalls } from '@shared/api/names'
import type { NameQuery, NameWarnings } from '@shared/model/names'
import { isPlainName, renameFor } from '@shared/rules/rename/new-rename'
import { spellingsOf } from '@shared/rules/rename/rule-spellings'
import type { Plan } from '../plan/plan'
import { changedNames, isTaken } from '../review/names/changed-names'
import { NameList } from '../review/names/name-list'
import { keyOfName, renameRules } from '../review/names/occurrences'
import { findReferences, isRenamed, mismatchesOf, withoutLeftOut } from '../review/names/references'
import { stayingNames, surveyRecipe, type Survey } from '../review/names/staying-names'
import type { Review } from '../review/review'
import { TimeSlicer } from '../review/time-slicer'
import { openPreviews, previewsOf } from './preview-session'
import type { Session } from './session'

interface Finished {
  readonly review: Review
  readonly plan: Plan
  readonly signal: AbortSignal
}

/** Works it out when it is first asked for, and once for each preview. */
function perPreview<Value>(work: (finished: Finished) => Promise<Value>): (finished: Finished) => Promise<Value> {
  const known = new WeakMap<Review, Promise<Value>>()
  return (finished) => {
    const value = known.get(finished.review) ?? work(finished)
    known.set(finished.review, value)
    return value
  }
}

const filesForAnOffer = 100

const sameJson = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other)

export function nameHandlers(session: Session): Handlers<typeof nameCalls> {
  let earlier: { readonly plan: Plan; readonly surveys: readonly Survey[] } | null = null

  /** A tick on a name previews again, and needs no new survey. Previewing the same recipe again means new files. */
  function earlierSurvey(plan: Plan, recipe: Plan['recipe']): Plan | undefined {
    if (earlier?.plan.root !== plan.root || sameJson(earlier.plan.recipe, plan.recipe)) return undefined
    const survey = earlier.surveys.find((each) => sameJson(each.plan.recipe, recipe))?.plan
    const hashes = new Map(survey?.files.map(({ path, hash, encoding }) => [path, hash + encoding]))
    return plan.files.every(({ path, hash, encoding }) => hashes.get(path) === hash + encoding) ? survey : undefined
  }

  async function survey({ review, plan, signal }: Finished): Promise<Survey[]> {
    const surveys: Survey[] = []
    for (const rule of renameRules(plan.recipe)) {
      const recipe = surveyRecipe(plan.recipe, rule)
      const found =
        earlierSurvey(plan, recipe) ?? session.engine.preview({ ...review.options.request, recipe }, { signal })
      surveys.push({ rule, plan: await found })
    }
    earlier = { plan, surveys }
    return surveys
  }

  const changed = perPreview(({ review, plan, signal }) =>
    changedNames(plan, review.options.texts, new TimeSlicer(signal))
  )
  const allReferences = perPreview(({ review, plan, signal }) =>
    findReferences(plan, review.options.texts, new TimeSlicer(signal))
  )
  const references = async (finished: Finished) => withoutLeftOut(await allReferences(finished), finished.review)
  const surveyed = new WeakSet<Review>()
  const wholeList = perPreview(async (finished) => {
    const { review, plan, signal } = finished
    const [names, surveys] = await Promise.all([changed(finished), survey(finished)])
    const staying = await stayingNames(plan, surveys, new TimeSlicer(signal))
    surveyed.add(review)
    return new NameList(review, names, staying)
  })
  const earlyList = perPreview(async (finished) => {
    const { review } = finished
    const list = new NameList(review, await changed(finished), null)
    // The window asks again when it hears of a new outline, and so also learns of a failure.
    const announce = () => previewsOf(session).announce(review.options.previewId)
    void wholeList(finished)
      .catch(() => surveyed.add(review))
      .then(announce)
      .catch(() => undefined)
    return list
  })

  /** Finding what stays takes a second pass over the project, which the names that change need not wait for. */
  function list(finished: Finished, { group }: NameQuery): Promise<NameList> {
    const { review, plan } = finished
    const showsStaying = group === 'other' || renameRules(plan.recipe).some(({ skipNames }) => skipNames?.length)
    return showsStaying || surveyed.has(review) ? wholeList(finished) : earlyList(finished)
  }

  async function warnings(finished: Finished): Promise<NameWarnings> {
    const { review } = finished
    const names = [...(await changed(finished)).values()]
    const mismatches = mismatchesOf(await references(finished), review.decisions)
    const taken = names.filter((name) => isTaken(name, (each) => review.tally(each).accepted > 0))
    const [commonest] = taken.sort((one, other) => other.count - one.count)
    const { rule, name = '', becomes = '' } = commonest ?? {}
    return {
      taken: rule ? { count: taken.length, key: keyOfName(rule, name), name, becomes } : null,
      mismatches: mismatches[0] ? { count: mismatches.length, first: mismatches[0] } : null
    }
  }

  async function otherSpellings({ review, plan, signal }: Finished, ruleId: string): Promise<string[]> {
    const find = plan.recipe.rules.find(({ id }) => id === ruleId)
    if (find?.kind !== 'find' || !isPlainName(find)) return []
    // Any new name will do for finding.
    const rule = { ...renameFor(find), to: 'x_', plurals: false, skip: [find.find] }
    const fold = (text: string) => (find.ignoreCase ? text.toLowerCase() : text)
    const missed = spellingsOf(rule).filter(({ enabled, spelling }) => enabled && fold(spelling) !== fold(find.find))
    if (missed.length === 0) return []
    const request = { ...review.options.request, recipe: { ...plan.recipe, rules: [rule] } }
    const { rules } = await session.engine.preview(request, { signal, stopAfter: filesForAnOffer })
    const met = new Map(rules[rule.id]?.tally)
    return missed.map(({ spelling }) => spelling).filter((spelling) => met.has(spelling))
  }

  async function about<Answer>(previewId: string, work: (finished: Finished) => Promise<Answer>) {
    const found = openPreviews(session)?.finished(previewId)
    if (!found || found.run.undo || found.run.spent) return null
    const { signal } = found.run.abort
    return work({ review: found.review, plan: found.plan, signal }).catch((error: unknown) => {
      if (signal.aborted) return null
      throw error
    })
  }

  return {
    nameRows: ({ previewId, query, from, count }) =>
      about(previewId, async (finished) => (await list(finished, query)).page(query, from, count)),
    shownNames: ({ previewId, query }) =>
      about(previewId, async (finished) => (await list(finished, query)).names(query)),
    acceptName: ({ previewId, key }) =>
      about(previewId, async (finished) => {
        const name = (await changed(finished)).get(key)
        return previewsOf(session).change(previewId, (review) => name && review.decideMembers(name, true))
      }),
    nameWarnings: ({ previewId }) => about(previewId, warnings),
    matchReferences: ({ previewId, path }) =>
      about(previewId, async (finished) => {
        const found = (await references(finished)).find(({ rename }) => rename.from === path)
        return previewsOf(session).change(previewId, (review) => {
          if (found) review.decideMembers({ parts: found.parts, renames: [] }, isRenamed(found, review.decisions))
        })
      }),
    otherSpellings: ({ previewId, ruleId }) => about(previewId, (finished) => otherSpellings(finished, ruleId))
  }
}
