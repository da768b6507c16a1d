/** Tries a recipe on a piece of text, with no project. */
import { allFiles } from '@shared/model/filters'
import type { Trial } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'
import { runawayMessage } from './runaway'
import { compileRules, findingsOf, setupOf } from './setup'
import { addNotes, noNotes } from './workers/notes'
import type { Pool } from './workers/pool'
import type { Setup } from './workers/protocol'
import { Runaway } from './workers/thread'

export interface TrialOptions {
  readonly env?: Readonly<Record<string, string>>
  readonly signal?: AbortSignal
  /** The name that the text goes by, which decides its language. */
  readonly path?: string
}

/** Someone is waiting, and the text is short. */
const timeoutSeconds = 3

/** Maps byte offsets of the text's UTF-8 form to offsets in the string. */
function stringOffsets(text: string): (bytes: number) => number {
  const offsets: number[] = []
  let at = 0
  for (const char of text) {
    for (let size = Buffer.byteLength(char); size > 0; size--) offsets.push(at)
    at += char.length
  }
  return (bytes) => offsets[bytes] ?? text.length
}

type Matches = Extract<Trial, { ok: true }>['matches']

/** The first rule alone, on the text as it is, reporting where its captures are. */
async function matchesOf(pool: Pool, setup: Setup, path: string, text: string, signal?: AbortSignal): Promise<Matches> {
  const [first] = setup.programs
  if (!first?.substitution) return []
  const alone = {
    ...setup,
    programs: [{ ...first, rawEndings: true }],
    context: { ...setup.context, captures: true, shortcuts: false }
  }
  const { notes } = await pool.run('texts', [{ path, text }], alone, signal)
  const offset = stringOffsets(text)
  const keys = [...(notes.tallies.get(first.rule)?.keys() ?? [])].filter((key) => /^\d+,\d+[\d,]*$/.test(key))
  const matches = keys.flatMap((key) => {
    const pairs = [...key.matchAll(/(\d*),(\d*),?/g)].map(([, from, to]) =>
      from ? { from: offset(Number(from)), to: offset(Number(to)) } : null
    )
    return pairs[0] ? [{ ...pairs[0], captures: pairs.slice(1) }] : []
  })
  return matches.sort((one, other) => one.from - other.from || one.to - other.to)
}

export async function trial(pool: Pool, recipe: Recipe, text: string, options: TrialOptions): Promise<Trial> {
  const { env, signal, path = 'sample.txt' } = options
  const anyFile = { ...recipe, filters: allFiles, rules: recipe.rules.map((rule) => ({ ...rule, files: undefined })) }
  const prepared = setupOf({ root: '', recipe: anyFile, env, timeoutSeconds })
  const { setup } = prepared
  const notes = noNotes()
  const errors = prepared.errors.length > 0 ? prepared.errors : await compileRules(pool, setup, recipe, notes, signal)
  if (errors[0]) return { ok: false, message: errors[0].message, errors }
  try {
    const result = await pool.run('texts', [{ path, text }], setup, signal)
    addNotes(notes, result.notes)
    if (notes.skipped[0]) return { ok: false, message: notes.skipped[0].message, errors }
    const [changed] = result.changed
    const offset = stringOffsets(text)
    return {
      ok: true,
      output: changed?.text ?? text,
      edits: (changed?.edits ?? []).map(({ start, end, after }) => ({
        from: offset(start),
        to: offset(end),
        after: Buffer.from(after, 'latin1').toString()
      })),
      matches: await matchesOf(pool, setup, path, text, signal),
      unset: findingsOf(recipe, errors, notes).unset
    }
  } catch (error) {
    if (error instanceof Runaway) return { ok: false, message: runawayMessage(error), errors }
    throw error
  }
}
