import type { Handlers } from '@shared/api/contract'
import type { Page, reviewCalls } from '@shared/api/review'
import { UserError } from '@shared/model/errors'
import type { RowPosition } from '@shared/model/review'
import { count } from '@shared/model/words'
import { groupNearMisses } from '../review/near-misses/group'
import { NearMissList } from '../review/near-misses/list'
import type { Review } from '../review/review'
import { apply } from './operations/apply'
import { openPreviews, previewsOf } from './preview-session'
import type { Session } from './session'

const progressEveryMs = 50

function once<T>(done: WeakMap<Review, T>, review: Review, work: () => T): T {
  const result = done.get(review) ?? work()
  done.set(review, result)
  return result
}

export function reviewHandlers(session: Session): Handlers<typeof reviewCalls> {
  let applying: AbortController | null = null
  const previews = () => previewsOf(session)
  const opened = () => openPreviews(session)
  const searches = new WeakMap<Review, Promise<NearMissList>>()
  const groupings = new WeakMap<Review, Promise<void>>()

  const paged =
    <Item>(read: (review: Review, from: number, count: number) => readonly Item[] | Promise<readonly Item[]>) =>
    async ({
      previewId,
      from,
      count
    }: {
      previewId: string
      from: number
      count: number
    }): Promise<Page<Item> | null> => {
      const review = opened()?.review(previewId)
      return review ? { revision: previews().revision, items: await read(review, from, count) } : null
    }

  const inTurn = <T>(previewId: string, read: (review: Review) => T | null | Promise<T | null>) =>
    previews().inTurn(() => {
      const review = previews().review(previewId)
      return review && read(review)
    })

  /** What the user sees, if it is still all that the recipe would change. */
  async function seenAndComplete(input: { previewId: string; decisions: number }, isCopy: boolean) {
    const found = previews().seen(input)
    const [first, ...others] = await previews().missedFiles(found.run, isCopy)
    if (first === undefined) return found
    const which = others.length > 0 ? `${first} and ${count(others.length, 'other file')} have` : `${first} has`
    throw new UserError(
      `Nothing was written, because ${which} changed since the preview. Look over the new preview, which keeps your decisions, and try again.`
    )
  }

  function reportProgress() {
    let last = 0
    return (progress: { done: number; total: number }) => {
      if (performance.now() - last < progressEveryMs) return
      last = performance.now()
      session.emit('applyProgress', progress)
    }
  }

  return {
    startPreview: (input) => previews().start(input),
    cancelPreview: () => opened()?.cancel(),
    clearPreview: () => opened()?.clear(),
    setView: (view) => opened()?.setView(view),
    setSyntaxCheck: ({ on }) => previews().setSyntaxCheck(on),

    changeRows: paged((review, from, count) => review.listing.rows(from, count)),
    treeRows: paged((review, from, count) => review.listing.treeRows(from, count)),
    skippedRows: paged((review, from, count) => review.skipped.slice(from, from + count)),
    uncheckedRows: paged((review, from, count) => review.syntax.unchecked(review.files).slice(from, from + count)),
    nearMissRows: paged((review, from, count) => review.nearMisses?.rows(from, count) ?? []),

    async findNearMisses({ previewId, group }) {
      const found = opened()?.finished(previewId)
      if (!found || found.run.undo) return
      const { plan, review } = found
      const { engine } = session
      const { signal } = found.run.abort
      const search = async () => (review.nearMisses = new NearMissList(await engine.nearMisses(plan, signal)))
      const sort = async (list: NearMissList) =>
        list.setGroups(await groupNearMisses({ engine, request: review.options.request, signal }, list.misses))
      try {
        const list = await once(searches, review, search)
        await opened()?.announce(previewId)
        if (!group) return
        await once(groupings, review, () => sort(list))
        await opened()?.announce(previewId)
      } catch (error) {
        if (!signal.aborted) throw error
      }
    },
    foldNearMisses: ({ previewId, id, folded }) =>
      previews().change(previewId, (review) => review.nearMisses?.fold(id, folded)),

    async checkFiles({ previewId, everywhere }) {
      const found = opened()?.finished(previewId)
      if (!found || found.run.spent || session.isBusy) return
      const { review, run } = found
      if (everywhere && (await previews().missedFiles(run)).length > 0) return
      const changed = await review.staleness.check(review.files)
      if (changed || found.plan.renames.length > 0) await opened()?.announce(previewId, () => review.checkRenames())
    },

    decide: ({ previewId, target, accept }) => previews().change(previewId, (review) => review.decide(target, accept)),
    hunkTexts: ({ previewId, target }) => inTurn(previewId, (review) => review.textsOf(target)),
    editHunk: ({ previewId, target, text }) => previews().change(previewId, (review) => review.edit(target, text)),
    async takeBack({ previewId }) {
      let position: RowPosition | null = null
      const outline = await previews().change(previewId, (review) => (position = review.takeBack()))
      return outline && { outline, position }
    },

    fold: ({ previewId, target, folded, where }) =>
      previews().change(previewId, (review) => review.listing.fold(target, folded, where)),
    showAll: ({ previewId, target, on }) =>
      previews().change(previewId, (review) => review.listing.showAll(target, on)),
    widen: ({ previewId, target, side }) =>
      previews().change(previewId, (review) => review.listing.widen(target, side)),
    positionOf: ({ previewId, target }) => inTurn(previewId, (review) => review.listing.layout.positionOf(target)),
    step: ({ previewId, row, by, direction }) =>
      inTurn(previewId, (review) => review.listing.layout.step(row, by, direction)),

    async applyPreview(input) {
      if (applying) throw new UserError('Changes are being written already. Wait for that to finish.')
      const out = input.out === undefined ? undefined : session.chosenFolder(input.out)
      const { signal } = (applying = new AbortController())
      const write = async () => {
        const { plan, review, run } = await seenAndComplete(input, out !== undefined)
        const options = { home: session.home, backup: input.backup, out, signal, onProgress: reportProgress() }
        if (run.undo && out !== undefined) throw new UserError('An undo can only be made in the project itself.')
        const result = await (run.undo?.write(review.decisions, options) ?? apply(plan, review.decisions, options))
        if (out === undefined && result.id !== null) await previews().spend(run)
        return result
      }
      try {
        return await session.busy(previews().inTurn(write))
      } finally {
        applying = null
      }
    },
    cancelApply: () => applying?.abort(),

    offerPatch: (input) =>
      previews().inTurn(async () => {
        const { plan, review } = await seenAndComplete(input, false)
        const { decisions } = review
        return session.offer(() => session.engine.patch(plan, decisions))
      })
  }
}
