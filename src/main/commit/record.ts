/** The first half of an apply: the whole batch goes into the journal before anything in the project is touched. */
import { basename, dirname, join } from 'node:path'
import type { Rename } from '@shared/model/plan'
import { hashOf } from '../disk/hash'
import type { Decisions, PlanFile } from '../plan/plan'
import { splice } from '../plan/edits'
import { acceptedEdits } from '../plan/rewrite'
import { encode } from '../text'
import { ignoresCase, namesIn } from '../disk/folder'
import { childOf, nameOf, parentOf } from '../disk/paths'
import { foldersOfMoves } from './moves'
import { breathe, durably, statOf, syncFolder, writeAt } from '../disk/durable'
import type { Entry, Header, Intent, Merge, Span, StoredIntent } from '../journal/format'
import { contains, folded, requireWritable, resolveInside, type Snapshot, snapshot } from '../journal/guard'
import { Journal } from '../journal/journal'
import { countsOf } from '../journal/state'
import { isDiskFull, Refusal } from '../journal/refusal'
import type { Run } from './run'
import { appender, historyFolder } from '../journal/store'
import { newNameOf } from '../plan/renames'
import { realPath } from '../disk/real-path'

/** One file to write. */
export interface Task {
  /** In the project. */
  readonly path: string
  /** For a copy, its path in the other folder. */
  readonly copyTo?: string
  /** Left out for a file that is copied as it is. */
  readonly file?: PlanFile
  /** The whole new file, where that is known, and the hash that the file must still have for it. */
  readonly known?: { readonly hash: string; readonly bytes: () => Buffer }
  readonly hunks: number
}

export interface Order {
  readonly header: Omit<Header, 'id' | 'total'> & { readonly id?: string }
  readonly recipe: Intent['recipe']
  readonly tasks: readonly Task[]
  readonly decisions: Decisions
  readonly renames: readonly Rename[]
  readonly merge?: Merge
}

/** How many bytes two buffers share at their start, or at their end, to within a block. */
function shared(a: Buffer, b: Buffer, atEnd: boolean): number {
  const limit = Math.min(a.length, b.length)
  const part = (bytes: Buffer, from: number, to: number) =>
    atEnd ? bytes.subarray(bytes.length - to, bytes.length - from) : bytes.subarray(from, to)
  let size = 0
  for (let block = 1 << 20; block >= 256; block >>= 4) {
    while (size < limit) {
      const next = Math.min(size + block, limit)
      if (!part(a, size, next).equals(part(b, size, next))) break
      size = next
    }
  }
  return size
}

/** The new file, and where its hunks are as `Entry.edits` has them. */
function rewritten({ file, known }: Task, source: Snapshot, decisions: Decisions) {
  if (known && known.hash !== source.hash)
    throw new Refusal('stale', 'It has changed since the preview. Preview it again.')
  if (!file || known) return { bytes: known?.bytes() ?? source.bytes }
  const accepted = acceptedEdits(file, source.bytes, decisions, source.hash)
  if ('reason' in accepted) throw new Refusal(accepted.reason, accepted.message)
  const bytes = encode(accepted.text, splice(accepted.text.data, accepted.edits))
  if ('reason' in bytes) throw new Refusal(bytes.reason, bytes.message)
  const edits = Buffer.allocUnsafe(accepted.edits.length * 12)
  accepted.edits.forEach(({ start, end, after }, index) =>
    [start, end, after.length].forEach((value, field) => edits.writeUInt32LE(value, index * 12 + field * 4))
  )
  return { bytes, edits }
}

/** On a disk that ignores case, a file may have been named in other capitals than it has. It must keep its own. */
function trueNames(root: string): (path: string) => string {
  const listings = new Map<string, ReadonlyMap<string, string>>()
  const trueName = (path: string): string => {
    if (path === '') return path
    const folder = trueName(parentOf(path))
    if (!listings.has(folder)) {
      const names = namesIn(join(root, folder))
      listings.set(
        folder,
        new Map([...names.map((name) => [folded(name), name] as const), ...names.map((name) => [name, name] as const)])
      )
    }
    const names = listings.get(folder)
    return childOf(folder, names?.get(nameOf(path)) ?? names?.get(folded(nameOf(path))) ?? nameOf(path))
  }
  return ignoresCase(root) ? trueName : (path) => path
}

/** Where the task writes, and what is there now. */
function targetOf({ root, out }: Order['header'], task: Task, path: string, source: Snapshot) {
  if (out === null) return { path, absolute: join(root, path), old: source }
  const target = resolveInside(out, task.copyTo ?? task.path)
  const absolute = join(out, target)
  if (contains(out, root) && contains(root, absolute)) {
    throw new Refusal('outside', 'Its copy would land inside the project itself. Choose another folder.')
  }
  const old = snapshot(absolute)
  if (old && old.stats.nlink > 1 && old.stats.ino === source.stats.ino && old.stats.dev === source.stats.dev) {
    throw new Refusal('outside', 'Its copy is a hard link to it, so writing that would change the source.')
  }
  return { path: target, absolute, old }
}

function recorder(order: Order, history: string, keep: Record<'old' | 'new', (bytes: Buffer) => Span>) {
  const { root, out } = order.header
  /** For each file on the disk, the hash that it is to have. */
  const claimed = new Map<string, string>()
  const trueName = trueNames(root)
  const key = out !== null && ignoresCase(out) ? folded : (path: string) => path

  return (task: Task): Entry | undefined => {
    const sourcePath = trueName(resolveInside(root, task.path))
    const source = snapshot(join(root, sourcePath))
    if (!source) throw new Refusal('missing', 'It has been moved or deleted since the preview.')
    const { bytes, edits } = rewritten(task, source, order.decisions)
    const { path, absolute, old } = targetOf(order.header, task, sourcePath, source)
    if (contains(history, absolute)) throw new Refusal('outside', 'It is part of Perlpie’s own history.')
    const hash = hashOf(bytes)
    if (hash === old?.hash) return undefined
    if (old) requireWritable(absolute, old.stats)

    const identity = old && old.stats.nlink > 1 ? `${old.stats.dev}:${old.stats.ino}` : key(absolute)
    if (claimed.get(identity) === hash) throw new Refusal('same-file', 'It is changed under another of its names.')
    if (claimed.has(identity)) throw new Refusal('write-failed', 'The plan changes this file in two different ways.')
    claimed.set(identity, hash)

    const head = shared(source.bytes, bytes, false)
    const tail = shared(source.bytes.subarray(head), bytes.subarray(head), true)
    return {
      path,
      hunks: task.hunks,
      encoding: task.file?.encoding ?? null,
      old: old ? { ...keep.old(old.bytes), hash: old.hash } : null,
      new: { ...keep.new(bytes.subarray(head, bytes.length - tail)), hash, head, tail },
      ...(out === null ? edits && { edits: keep.old(edits) } : { source: { path: sourcePath, hash: source.hash } })
    }
  }
}

async function recordAll(tasks: readonly Task[], record: (task: Task) => Entry | undefined, run: Run) {
  const entries: Entry[] = []
  for (const task of tasks) {
    await breathe()
    if (run.shouldStop()) break
    try {
      const entry = record(task)
      if (entry) entries.push(entry)
    } catch (error) {
      if (isDiskFull(error)) throw error
      run.skip(task.path, error)
    }
  }
  return entries
}

function missingFolders(out: string, files: readonly Entry[]): string[] {
  const missing = new Set<string>()
  for (const { path } of files) {
    let folder = dirname(join(out, path))
    for (; !missing.has(folder) && !statOf(folder); folder = dirname(folder)) missing.add(folder)
  }
  return [...missing]
}

const asVersion1 = (intent: Intent): StoredIntent => ({
  ...intent,
  renames: intent.renames.map((rename) => ({ from: rename.from, name: newNameOf(rename), kind: rename.kind }))
})

/** Undefined if the run was cancelled, or nothing is left to do. */
export async function record(home: string, folder: string, order: Order, run: Run): Promise<Journal | undefined> {
  const history = realPath(historyFolder(home))
  const files = await durably(join(folder, 'old.bin'), 'wx', (old) =>
    durably(join(folder, 'new.bin'), 'wx', (next) =>
      recordAll(order.tasks, recorder(order, history, { old: appender(old), new: appender(next) }), run)
    )
  )
  const { header, recipe, renames, merge } = order
  if (run.shouldStop() || (files.length + renames.length === 0 && !merge)) return undefined

  const folders = header.out ? missingFolders(header.out, files) : []
  const moves = renames.some(({ kind }) => kind === 'move') ? foldersOfMoves(header.root, renames) : undefined
  const intent: Intent = { recipe, files, renames, folders, moves, merge }
  const stored = Buffer.from(JSON.stringify(header.version === 1 ? asVersion1(intent) : intent))
  await durably(join(folder, 'intent.json'), 'wx', (fd) => writeAt(fd, stored, 0))
  await durably(join(folder, 'log.jsonl'), 'wx', () => undefined)
  await syncFolder(folder)
  return new Journal(folder, { id: basename(folder), ...header, total: countsOf(files, renames.length) }, intent)
}
