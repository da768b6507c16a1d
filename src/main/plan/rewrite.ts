/** From a file's bytes and the decisions on its hunks to its new bytes. No rule runs here. */
import type { Skip } from '@shared/model/plan'
import { endingsOf, withEndings, withLf } from '../text/endings'
import { hashOf } from '../disk/hash'
import { bytesOf, decode, encode, stringOf, type Text } from '../text'
import type { Edit } from '../perl/runner'
import { areInOrder, splice } from './edits'
import { allHunks } from './hunks'
import type { Decisions, PlanFile } from './plan'

/** The file's text and the edits to make in it. `hash` is that of the bytes. */
export function acceptedEdits(
  file: PlanFile,
  bytes: Buffer,
  decisions: Decisions,
  hash = hashOf(bytes)
): { text: Text; edits: Edit[] } | Skip {
  const { path, encoding } = file
  const stale = (message: string): Skip => ({ path, reason: 'stale', message })
  if (hash !== file.hash) return stale('It has changed since the preview, and was left as it is. Preview it again.')
  const text = decode(bytes, encoding)
  if ('reason' in text) return { path, ...text }

  const hunks = allHunks(file.hunks)
  const misfit = stale('The plan does not fit its text: only "accept" and "after" may be edited. Preview it again.')
  const splitsCharacter = (at: number): boolean => encoding !== 'bytes' && ((text.data[at] ?? 0) & 0xc0) === 0x80
  if (!areInOrder(hunks, text.data.length)) return misfit

  const endings = endingsOf(text.data)
  const edits: Edit[] = []
  for (const [index, { start, end, raw, ...hunk }] of hunks.entries()) {
    if (!decisions.accepts(file, index)) continue
    const before = stringOf(text.data.subarray(start, end), encoding)
    if ((raw ? before : withLf(before, endings)) !== hunk.before || splitsCharacter(start) || splitsCharacter(end))
      return misfit
    const edited = decisions.edited(file, index)
    const seen = edited === undefined ? hunk.after : raw ? edited : edited.replaceAll('\r\n', '\n')
    const after = bytesOf(raw ? seen : withEndings(seen, before, endings), encoding)
    if (edited !== undefined && stringOf(bytesOf(edited, encoding), encoding) !== edited) {
      return {
        path,
        reason: 'encoding',
        message: 'An edited replacement holds a character that cannot be written here. Remove it.'
      }
    }
    edits.push({ start, end, after: after.toString('latin1') })
  }
  return { text, edits }
}

export function rewrite(file: PlanFile, bytes: Buffer, decisions: Decisions): Buffer | Skip {
  const accepted = acceptedEdits(file, bytes, decisions)
  if ('reason' in accepted) return accepted
  const encoded = encode(accepted.text, splice(accepted.text.data, accepted.edits))
  return 'reason' in encoded ? { path: file.path, ...encoded } : encoded
}
