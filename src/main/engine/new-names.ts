/** Runs rules on names or on whole paths. Rules see them composed (NFC), however the disk spells their accents. */
import type { Recipe } from '@shared/model/recipe'
import type { PreviewRequest } from '../plan/plan'
import { setupOf } from './setup'
import type { TaskRunner } from './task-runner'
import type { Setup, Tasks } from './workers/protocol'

/** A rule may have been pasted from a name as a Mac stores it, so its own text is composed too. */
export function setupForNames(request: PreviewRequest, usual: Setup): Setup {
  let differs = false
  const composed = (_key: string, value: unknown): unknown => {
    if (typeof value !== 'string' || value === value.normalize()) return value
    differs = true
    return value.normalize()
  }
  const recipe = JSON.parse(JSON.stringify(request.recipe), composed) as Recipe
  return differs ? setupOf({ ...request, recipe }).setup : usual
}

/** By `path`, what the rules make of each `text` that they change. */
export async function newNames(
  runner: TaskRunner,
  setup: Setup,
  items: ReadonlyArray<Tasks['texts']['item']>
): Promise<Map<string, string>> {
  const composed = items.map((item) => ({ ...item, text: item.text.normalize() }))
  const before = new Map(composed.map(({ path, text }) => [path, text]))
  const names = new Map<string, string>()
  for (const { changed } of await runner.all('texts', composed, setup)) {
    for (const { path, text } of changed) {
      // A program that prints lines ends the name with a line break.
      const name = before.get(path)?.endsWith('\n') ? text : text.replace(/\n$/, '')
      if (name !== before.get(path)) names.set(path, name)
    }
  }
  return names
}
