import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Rule } from '@shared/model/recipe'
import { readFile } from '../../files/read'
import type { Plan } from '../../plan/plan'
import { decode } from '../../text'
import type { TextHintContext } from './index'

const turnMs = 8

/** Shows `visit` the chosen files until it returns false or the time is up. True if it has seen them all. */
export async function readChosenFiles(
  { root, selected }: Plan,
  { milliseconds, signal }: { readonly milliseconds: number; readonly signal?: AbortSignal },
  visit: (path: string, bytes: Buffer) => boolean
): Promise<boolean> {
  const started = performance.now()
  let turnEnds = started + turnMs
  let room = Buffer.allocUnsafe(256 * 1024)
  for (const path of selected) {
    const bytes = readFile(root, path, (size) => (room = size > room.length ? Buffer.allocUnsafe(size) : room))
    if (Buffer.isBuffer(bytes) && !visit(path, bytes)) return false
    if (performance.now() < turnEnds) continue
    await nextTurn()
    signal?.throwIfAborted()
    if (performance.now() > started + milliseconds) return false
    turnEnds = performance.now() + turnMs
  }
  return true
}

/** The file's path, its text, or both, as the rule's scope has it. */
export function textSeenBy(
  rule: Rule,
  { request, plan: { recipe } }: TextHintContext,
  path: string,
  bytes: Buffer
): string {
  const scope = rule.scope ?? recipe.scope
  const decoded =
    scope === 'contents' || scope === 'both' ? decode(bytes, request.encodings?.[path] ?? recipe.encoding) : {}
  return `${scope === 'contents' ? '' : path.normalize('NFC')}\0${'data' in decoded ? String(decoded.data) : ''}`
}

/** Matches any of the texts. */
export const anyText = (texts: readonly string[], ignoreCase: boolean): RegExp =>
  new RegExp(texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'), ignoreCase ? 'giu' : 'gu')
