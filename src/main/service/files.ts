import type { Handlers } from '@shared/api/contract'
import type { filesCalls, RoleCount } from '@shared/api/files'
import { roles, type Role } from '@shared/model/filters'
import { newRecipe } from '@shared/model/recipe'
import { Folders } from '../files/folders'
import { Repositories } from '../files/git/repositories'
import { Roles } from '../files/roles'
import type { Plan } from '../plan/plan'
import { TimeSlicer } from '../review/time-slicer'
import { readUserText } from '../text'
import { encodingGuessFor, sampleOf } from '../text/doubt'
import { ChoiceWatch } from './choice-watch'
import { previewRequest } from './operations/request'
import { openPreviews } from './preview-session'
import type { Session } from './session'

const examplesShown = 3
/** Roles come from each file's first lines, which are not read again at every keystroke in a filter. */
const rolesKeptMs = 60_000

export function filesHandlers(session: Session): Handlers<typeof filesCalls> {
  const watches = new WeakMap<Plan, ChoiceWatch>()
  let known = { root: '', since: 0, byPath: new Map<string, readonly Role[]>() }
  let counting = new AbortController()

  async function countRoles(root: string, paths: readonly string[], signal: AbortSignal): Promise<RoleCount[]> {
    if (known.root !== root || Date.now() - known.since > rolesKeptMs)
      known = { root, since: Date.now(), byPath: new Map() }
    const { byPath } = known
    const reader = new Roles(root)
    const missing = paths.filter((path) => !byPath.has(path))
    await new TimeSlicer(signal).each(missing.length, (index) => {
      const path = missing[index] ?? ''
      byPath.set(path, reader.allOf(path))
    })
    return roles.flatMap((role) => {
      const found = paths.filter((path) => byPath.get(path)?.includes(role))
      return found.length > 0 ? [{ role, files: found.length, examples: found.slice(0, examplesShown) }] : []
    })
  }

  return {
    decodeInput({ base64, encoding }) {
      const bytes = Buffer.from(base64, 'base64')
      const text = readUserText(bytes, encoding)
      const guess = encoding === undefined ? encodingGuessFor(bytes) : { encoding, sample: sampleOf(text) }
      return { text, guess: guess && { ...guess, base64 } }
    },

    inRepository: () => new Repositories(new Folders(session.root())).aroundRoot() !== null,

    async countRoles({ filters }) {
      counting.abort()
      const { signal } = (counting = new AbortController())
      const recipe = newRecipe({ filters: { ...filters, skipRoles: undefined } })
      const request = await previewRequest({ root: session.root(), home: session.home, recipe, allowedEnv: [] })
      const { selected } = await session.engine.select(request, signal)
      return countRoles(request.root, selected, signal)
    },

    async chosenDifferently({ previewId }) {
      const found = openPreviews(session)?.finished(previewId)
      if (!found || found.run.spent || found.run.undo || session.isBusy) return []
      const { plan, review, run } = found
      const watch = watches.get(plan) ?? new ChoiceWatch(session.engine, review.options.request, plan, run.startedAt)
      watches.set(plan, watch)
      // The review already marks the files whose own text has changed.
      return (await watch.check(run.abort.signal)).filter((path) => !review.staleness.paths.has(path))
    }
  }
}
