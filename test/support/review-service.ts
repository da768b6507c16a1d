import path from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { createService } from '@main/service'
import { newRecipe } from '@shared/model/recipe'
import { noFilter } from '@shared/model/review'
import { makeProject } from './project'

/** The service on a throwaway project, driven as the window drives it. Given a `project`, it is a second start on that. */
export function openReview(files, project = makeProject(files)) {
  const service = createService({ home: project.home, runtimeDir: path.resolve('out/main') })
  onTestFinished(() => {
    service.session.setProject(null)
    return service.close()
  })
  service.session.setProject({ root: project.root, name: 'project', sample: false })
  let previews = 0
  let latest = null
  const take = (outline) => outline?.revision > (latest?.revision ?? 0) && (latest = outline)
  service.session.listen(({ payload }) => take(payload?.outline))

  async function call(name, input = {}) {
    const reply = await service.answer({ name, input: { previewId: `${previews}`, ...input } })
    if (!reply.ok) throw new Error(reply.message)
    take(reply.value)
    return reply.value
  }

  function start(rule, fields = {}) {
    previews++
    const recipe = newRecipe({ rules: [rule].flat(), ...fields })
    return call('startPreview', {
      recipe,
      allowedEnv: 'any',
      encodings: {},
      view: { groupBy: 'file', filter: noFilter }
    })
  }

  async function preview(rule, fields) {
    const done = new Promise((resolve, reject) =>
      service.session.listen(({ payload: { outline, summary } }) => {
        if (summary?.status === 'failed') reject(new Error(summary.message))
        if (summary?.status === 'done' && outline) resolve()
      })
    )
    await start(rule, fields)
    await done
  }

  const rows = async (name = 'changeRows') => (await call(name, { from: 0, count: 100 })).items
  const hunks = async () => (await rows()).filter((row) => row.type === 'hunk')
  const hunk = (index, path = 'a.txt') => ({ type: 'hunk', path, index })
  return {
    project,
    service,
    outline: () => latest,
    /** "accepted/total" for each tag. */
    tags: () => Object.fromEntries(latest.tags.map(({ tag, accepted, total }) => [tag, `${accepted}/${total}`])),
    checked: () => vi.waitUntil(() => latest.syntax.pending === 0, { timeout: 60_000, interval: 20 }),
    filter: (change) => call('setView', { groupBy: 'file', filter: { ...noFilter, ...change } }),
    call,
    start,
    preview,
    rows,
    hunks,
    hunk,
    decide: (index, accept, path) => call('decide', { target: hunk(index, path), accept }),
    ticks: async () => (await hunks()).map((row) => (row.accepted ? '+' : '-')).join(''),
    apply: (input) => call('applyPreview', { decisions: 0, backup: null, ...input })
  }
}
