/** Writes a plan as JSON. saved-plan.ts reads it back. */
import type { Hint } from '@shared/model/plan'
import type { FileCheck } from '@shared/model/syntax'
import { withoutExternalValues } from '@shared/inputs/variables'
import type { Decisions, Plan, PlanFile } from './plan'
import { newNameOf, pathAfter } from './renames'

/** The newest that is read. */
export const planVersion = 2

/** Version 2 adds moves. An older Perlpie applies any other plan, even one whose recipe it cannot read. */
const versionOf = ({ renames }: Plan): number => (renames.some(({ kind }) => kind === 'move') ? 2 : 1)

const json = JSON.stringify
const list = (items: readonly unknown[]): string =>
  items.length === 0 ? '[]' : `[\n${items.map((item) => `    ${json(item)}`).join(',\n')}\n  ]`

function* fileJson(file: PlanFile, decisions: Decisions, check?: FileCheck): Iterable<string> {
  const breaks = new Map(check?.breaks)
  const { path, hash, encoding, guessed, role, hunks } = file
  let piece = `    ${json({ path, hash, encoding, guessed, role }).slice(0, -1)},"hunks":[`
  for (let index = 0; index < hunks.length; index++) {
    const { line, before, after, start, end, rule, raw, name } = hunks.at(index)
    const hunk = {
      line,
      before,
      after: decisions.edited(file, index) ?? after,
      accept: decisions.accepts(file, index),
      start,
      end,
      rule,
      raw: raw || undefined,
      name,
      place: check?.places[index],
      breaks: breaks.has(index) || undefined,
      problem: breaks.get(index)
    }
    piece += `${index > 0 ? ',' : ''}\n      ${json(hunk)}`
    if (piece.length < 65536) continue
    yield piece
    piece = ''
  }
  yield `${piece}\n    ]}`
}

/** In the file, `to` is the path once every rename is done, and `name` the part that this rename gives. */
function renamesJson({ renames }: Plan, decisions: Decisions): unknown[] {
  const after = pathAfter(renames)
  return renames.map((rename) => {
    const { from, kind } = rename
    const name = kind === 'move' ? undefined : newNameOf(rename)
    return { from, name, kind, to: after(from), accept: decisions.acceptsRename(rename) }
  })
}

/** In pieces, since a plan can be larger than a string. Each hunk has a line of its own. */
export function* savePlan(
  plan: Plan,
  decisions: Decisions,
  hints: readonly Hint[],
  checks?: ReadonlyMap<string, FileCheck>
): Iterable<string> {
  yield `{\n  "version": ${versionOf(plan)},\n  "files": [`
  for (const [index, file] of plan.files.entries()) {
    yield index > 0 ? ',\n' : '\n'
    yield* fileJson(file, decisions, checks?.get(file.path))
  }
  const rest = {
    renames: list(renamesJson(plan, decisions)),
    skipped: list(plan.skipped),
    hints: list(hints.map(({ code, message, fix }) => ({ code, message, fix: fix?.label }))),
    unset: list(plan.unset),
    errors: list(plan.errors),
    printed: list(plan.printed),
    recipe: json(withoutExternalValues(plan.recipe))
  }
  yield `${plan.files.length > 0 ? '\n  ' : ''}],\n${Object.entries(rest)
    .map(([name, value]) => `  "${name}": ${value}`)
    .join(',\n')}\n}\n`
}
