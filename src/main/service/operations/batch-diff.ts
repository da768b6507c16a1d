/** What a batch did to a file, shown as the review shows it. */
import { join } from 'node:path'
import type { BatchPassage, FileDiff } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { batchText, type BatchText, newBytesOf } from '../../commit/batch-text'
import { hunksOf } from '../../commit/undo/plan'
import { snapshotUpTo } from '../../journal/guard'
import { Journal, sizeOfNew } from '../../journal/journal'
import { causeOf } from '../../journal/refusal'
import type { FileState } from '../../journal/state'
import { batchFolder } from '../../journal/store'
import { excerptOf } from '../../review/excerpt'
import { FileText } from '../../review/file-text'
import { marksOf } from '../../review/marks'
import { type FileHunks, linesAround, partOf, passageOf, runAround } from '../../review/shared-lines'

const context = 3

/** The new text comes from the file itself while that is as the batch left it, since the journal may not keep it. */
function textsOf(journal: Journal, { entry }: FileState): BatchText | { message: string } {
  try {
    const now = snapshotUpTo(join(journal.base, journal.locate(entry.path)), sizeOfNew(entry))
    const bytes = now?.hash === entry.new.hash ? now.bytes : newBytesOf(journal, entry)
    return batchText(journal, entry, bytes) ?? { message: 'This is a binary file.' }
  } catch (error) {
    return { message: causeOf(error) }
  }
}

function diffOf({ side, takenBack }: FileState, { old, edits }: BatchText, limit: number): FileDiff {
  const [text, packed, undone] = [new FileText(old.data, old.encoding), hunksOf(old, edits), new Set(takenBack)]
  const hunks: FileHunks = { text, length: packed.length, at: (index) => packed.at(index) }
  const draw = (index: number) => ({
    after: hunks.at(index).after,
    marks: marksOf(hunks.at(index).before, hunks.at(index).after)
  })
  const passages: BatchPassage[] = []
  let [next, shownTo] = [0, 0]
  while (next < hunks.length && passages.length < limit) {
    const run = [next, runAround(hunks, next)[1]] as const
    const [from, to] = linesAround(hunks, next)
    next = run[1] + 1
    const top = Math.max(shownTo, from - context)
    const bottom = Math.min(to + context, next < hunks.length ? linesAround(hunks, next)[0] : text.lineCount)
    passages.push({
      ...excerptOf(text, passageOf(hunks, run, draw), true),
      above: text.lines(top, from),
      below: text.lines(to, bottom),
      followsGap: passages.length > 0 && top > shownTo,
      hunks: edits.slice(run[0], next).map(({ ids: [id = 0] }, nth) => {
        return { id, standing: side === 'new' && !undone.has(id), ...partOf(text, hunks.at(run[0] + nth)) }
      })
    })
    shownTo = Math.max(to, bottom)
  }
  return { passages, more: hunks.length - next }
}

/** Reads the journal once, for as many of the batch's files as are then asked for. */
export function batchDiffs(home: string, root: string, id: string): (path: string, limit: number) => FileDiff {
  const journal = Journal.open(batchFolder(home, root, id))
  const files = new Map(journal.files.map((file) => [file.entry.path, file]))
  return (path, limit) => {
    const file = files.get(path)
    if (!file) throw new UserError(`That batch did not change the text of “${path}”.`)
    const texts = textsOf(journal, file)
    return 'message' in texts ? texts : diffOf(file, texts, limit)
  }
}
