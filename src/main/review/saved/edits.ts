/** An edit starts from the rule's replacement, which may hold a secret. So only what the user typed is stored. */
import type { Hunk } from '@shared/model/plan'
import { checksumOf, type EditPiece, type SavedEdit } from './format'

/** A shorter stretch is stored as typed. */
const shortestCopy = 3

/** The longest stretch of `text`, from `at` on, that `side` holds too. */
function longestIn(side: string, text: string, at: number): { from: number; length: number } {
  let [low, high] = [0, Math.min(side.length, text.length - at)]
  if (high < shortestCopy || !side.includes(text.slice(at, at + shortestCopy))) high = 0
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if (side.includes(text.slice(at, at + middle))) low = middle
    else high = middle - 1
  }
  return { from: side.indexOf(text.slice(at, at + low)), length: low }
}

function piecesOf(hunk: Hunk, text: string): EditPiece[] {
  const pieces: EditPiece[] = []
  for (let at = 0; at < text.length;) {
    const [before, after] = [longestIn(hunk.before, text, at), longestIn(hunk.after, text, at)]
    const [side, { from, length }] =
      after.length > before.length ? (['after', after] as const) : (['before', before] as const)
    const last = pieces.at(-1)
    if (length > 0) pieces.push([side, from, from + length])
    else if (typeof last === 'string') pieces[pieces.length - 1] = last + text.charAt(at)
    else pieces.push(text.charAt(at))
    at += length || 1
  }
  return pieces
}

/** `secrets` are the values from a file or the environment. An edit into which one was typed is not stored. */
export function savedEditOf(hunk: Hunk, text: string, secrets: readonly string[]): SavedEdit {
  const { start, end } = hunk
  const isTyped = (secret: string) =>
    text.includes(secret) && !hunk.after.includes(secret) && !hunk.before.includes(secret)
  if (secrets.some((secret) => secret.length >= shortestCopy && isTyped(secret)))
    return { start, end, pieces: null, checksum: '' }
  return { start, end, pieces: piecesOf(hunk, text), checksum: checksumOf(text) }
}

/** Null if the hunk's replacement is no longer the one that the edit was made from. */
export function textOfEdit(hunk: Hunk, { pieces, checksum }: SavedEdit): string | null {
  const text = pieces?.map((piece) => (typeof piece === 'string' ? piece : hunk[piece[0]].slice(piece[1], piece[2])))
  return text && checksumOf(text.join('')) === checksum ? text.join('') : null
}
