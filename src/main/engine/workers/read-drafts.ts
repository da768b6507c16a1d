/** Reads a task's files, and hands on those in which something may match, a few megabytes at a time. */
import { inMegabytes, limits } from '@shared/model/limits'
import type { Skip } from '@shared/model/plan'
import type { Program } from '@shared/rules/program'
import { readFile } from '../../files/read'
import type { Prefilter } from '../../search/prefilter'
import { decode, type Text } from '../../text'
import { Draft } from './draft'
import type { Drafts, WorkerJob } from './job'
import { pathOf, type FileTest, type RoutedFile, type Setup } from './protocol'

/** Texts are held until Perl has seen them; it is called when there is this much. */
const heldBytes = 4 * 1024 * 1024

/** Reused for the texts that are held, since a new buffer for each keeps the garbage collector busy. */
let heldTexts: Buffer | undefined

function keep(bytes: Buffer, held: number): Buffer {
  heldTexts ??= Buffer.allocUnsafeSlow(heldBytes)
  if (held + bytes.length > heldTexts.length) return Buffer.from(bytes)
  return heldTexts.subarray(held, held + bytes.copy(heldTexts, held))
}

export interface FileText {
  readonly bytes: Buffer
  readonly text: Text
}

/** Null if no rule can change the file. If none can change it as it is, none can after the others either. */
function open(job: WorkerJob, path: string, prefilters: readonly Prefilter[], held: number): FileText | Skip | null {
  const { scanner } = job.tools
  const read = readFile(job.setup.root, path, scanner.room)
  if ('reason' in read) return read
  const encoding = job.encodingOf(path)
  const anyMayMatch = (text: Buffer, ascii: boolean): boolean =>
    prefilters.some(({ mayMatch }) => mayMatch(text.length, ascii))

  // Most files are plain ASCII and hold no match: those are never copied or decoded.
  scanner.load(read)
  const plain = encoding === undefined && scanner.findUnusual(0) === read.length
  if (plain && !anyMayMatch(read, true)) return null

  const bytes = keep(read, held)
  const text = decode(bytes, encoding)
  if ('reason' in text) return { path, ...text }
  if (plain) return { bytes, text }
  scanner.load(text.data)
  return anyMayMatch(text.data, false) ? { bytes, text } : null
}

/** The tests that the workers try as a file goes through the rules. */
export const ownTextTests = ({ tests }: Setup): FileTest[] => tests.filter(({ of, own }) => own && of === 'text')

interface Reader {
  /** Looked for in every file, besides the programs that see it. */
  readonly sought?: readonly Program[]
  /** Told of a file that all the programs see, and that holds nothing that one of them looks for. */
  readonly onUnmatched?: (path: string) => void
  readonly onSkip: (skip: Skip) => void
  /** The texts are valid only during the call. */
  readonly onDrafts: (drafts: Drafts, texts: ReadonlyMap<Draft, FileText>) => void
}

export function readDrafts(job: WorkerJob, items: ReadonlyArray<string | RoutedFile>, reader: Reader): void {
  const { context, programs } = job.setup
  const prefiltersOf = (some: readonly Program[]) =>
    [...some, ...(reader.sought ?? [])].map((each) => job.prefilterOf(each))
  const ofAll = prefiltersOf(programs)
  let [drafts, texts, held] = [new Map<number, Draft>(), new Map<Draft, FileText>(), 0]

  for (const [index, item] of items.entries()) {
    job.reach(index)
    const [path, seenAs] = [pathOf(item), typeof item === 'string' ? undefined : item.seenAs]
    const prefilters = seenAs ? prefiltersOf([...seenAs.keys()].flatMap((at) => programs[at] ?? [])) : ofAll
    const read = open(job, path, prefilters, held)
    if (read === null) {
      if (!seenAs) reader.onUnmatched?.(path)
    } else if ('reason' in read) reader.onSkip(read)
    else if (context.carry && held + read.bytes.length > limits.carriedBytes) {
      const message = `Rules that carry their state take ${inMegabytes(limits.carriedBytes)} MB of files at most. Narrow the file filters.`
      reader.onSkip({ path, reason: 'too-large', message })
    } else {
      const draft = new Draft(path, read.text.data, !context.bytes, seenAs)
      drafts.set(index, draft)
      texts.set(draft, read)
      held += read.bytes.length
      if (held <= heldBytes || context.carry) continue
      reader.onDrafts(drafts, texts)
      ;[drafts, texts, held] = [new Map<number, Draft>(), new Map<Draft, FileText>(), 0]
    }
  }
  if (drafts.size > 0) reader.onDrafts(drafts, texts)
}
