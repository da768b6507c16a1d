/** An undo leaves alone what was written since. If that uses a name which the batch brought in, the user must know. */
import { join } from 'node:path'
import type { UndoNotes } from '@shared/model/batch'
import { breathe, statOf } from '../../disk/durable'
import { readFile } from '../../files/read'
import { asString, textOf } from '../batch-text'
import { firstWhere } from '../merge/align'
import { inWholeWords } from '../merge/edits'
import { isWordAt, tokensIn } from '../merge/tokens'
import type { Onlooker } from './plan'
import type { MergedHunk } from '../merge/merge'
import { Trace } from '../merge/trace'

/** A hunk that wrote more new words than this is a new text, and no rename. */
const mostNames = 3

const wordsIn = (text: string) => new Set(tokensIn(text).filter((token) => isWordAt(token, 0) && !/^\d/.test(token)))

/** Of these files, those that were written after that time. */
export async function writtenSince(root: string, paths: readonly string[], time: string): Promise<string[]> {
  const found: string[] = []
  for (const path of paths) {
    await breathe()
    try {
      if (Number(statOf(join(root, path))?.mtimeMs) > Date.parse(time)) found.push(path)
    } catch {
      // What cannot be looked at cannot be searched either.
    }
  }
  return found
}

export class Leftovers {
  private readonly names = new Set<string>()
  private readonly edited: Array<Parameters<Onlooker>[0]> = []

  readonly onlooker: Onlooker = (file) => {
    for (const { start, end, after } of inWholeWords(file.written, file.edits)) {
      const [written, old] = [wordsIn(file.written.slice(start, end)), wordsIn(after)]
      const brought = [...written].filter((word) => !old.has(word))
      const replaced = [...old].filter((word) => !written.has(word))
      if (brought.length === replaced.length && brought.length <= mostNames)
        for (const name of brought) this.names.add(name)
    }
    if (file.written !== asString(file.now)) this.edited.push(file)
  }

  /** In the batch's own files that were edited, and in these others. */
  async find(root: string, others: readonly string[]): Promise<UndoNotes['leftovers']> {
    const found: Array<UndoNotes['leftovers'][number]> = []
    const search = (path: string, trace: Trace, hunks: readonly MergedHunk[]) => {
      const {
        later: tokens,
        later: { text }
      } = trace
      let [line, counted] = [1, 0]
      for (let index = 0; index < tokens.length; index++) {
        const start = tokens.start(index)
        const name = text.slice(start, tokens.end(index))
        if (!this.names.has(name) || !trace.isNew(index)) continue
        const hunk = hunks[firstWhere(hunks.length, (nth) => hunks[nth]!.end > start)]
        if (hunk?.conflict !== undefined && hunk.start <= start) continue
        line += text.slice(counted, (counted = start)).match(/\r\n|[\r\n]/g)?.length ?? 0
        const last = found.at(-1)
        if (last?.path !== path || last.line !== line)
          found.push({ path, line, name: Buffer.from(name, 'latin1').toString() })
      }
    }
    if (this.names.size === 0) return found
    for (const { path, now, written, hunks } of this.edited) {
      await breathe()
      search(path, new Trace(written, asString(now)), hunks)
    }
    for (const path of others) {
      await breathe()
      const bytes = readFile(root, path)
      const text = 'reason' in bytes ? undefined : textOf(bytes, null)
      if (text) search(path, new Trace('', asString(text)), [])
    }
    return found
  }
}
