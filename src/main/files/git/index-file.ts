/** Reads the paths in git's index, as gitformat-index(5) describes it. */
import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { UserError } from '@shared/model/errors'
import type { GitFiles } from './git-files'
import type { Repository } from './repositories'

export interface TrackedEntry {
  readonly path: string
  /** A sparse index has one entry for a whole folder that is not checked out. */
  readonly kind: 'file' | 'submodule' | 'sparse-folder'
}

class BadIndex extends Error {}

const kindsByMode = new Map<number, TrackedEntry['kind']>([
  [0o16, 'submodule'],
  [0o04, 'sparse-folder']
])
const [headerBytes, modeAt, statBytes, extendedFlag] = [12, 24, 40, 0x4000]

interface IndexContents {
  readonly entries: readonly TrackedEntry[]
  readonly extensions: ReadonlyMap<string, Buffer>
}

/** The bytes before the checksum. It is all zeros if git was told to skip it. */
function checked(bytes: Buffer, algorithm: string, hashBytes: number): Buffer {
  const [body, sum] = [bytes.subarray(0, -hashBytes), bytes.subarray(-hashBytes)]
  const isSound = sum.every((byte) => byte === 0) || createHash(algorithm).update(body).digest().equals(sum)
  if (body.toString('latin1', 0, 4) !== 'DIRC' || !isSound) throw new BadIndex('is damaged')
  return body
}

function parse(body: Buffer, hashBytes: number): IndexContents {
  const version = body.readUInt32BE(4)
  if (version < 2 || version > 4) throw new BadIndex(`has version ${version}, and only 2 to 4 are known`)
  const entries: TrackedEntry[] = []
  let at = headerBytes
  let name: Buffer = Buffer.alloc(0)
  for (let left = body.readUInt32BE(8); left > 0; left--) {
    const start = at
    at += statBytes + hashBytes
    at += body.readUInt16BE(at) & extendedFlag ? 4 : 2
    // Version 4 says how much to cut from the end of the name before, and then gives only what follows.
    let cut = -1
    if (version === 4)
      for (let more = true; more; more = body.readUInt8(at++) >= 0x80)
        cut = (cut + 1) * 0x80 + (body.readUInt8(at) & 0x7f)
    const end = body.indexOf(0, at)
    if (end < 0 || cut > name.length) throw new BadIndex('is damaged')
    const written = body.subarray(at, end)
    name = version === 4 ? Buffer.concat([name.subarray(0, name.length - cut), written]) : written
    at = version === 4 ? end + 1 : start + ((end - start + 8) & ~7)
    entries.push({ path: name.toString(), kind: kindsByMode.get(body.readUInt32BE(start + modeAt) >>> 12) ?? 'file' })
  }

  const extensions = new Map<string, Buffer>()
  while (at < body.length) {
    const signature = body.toString('latin1', at, at + 4)
    // One that starts with a capital is only a cache.
    if (!/^(?:[A-Z]|link|sdir)/.test(signature))
      throw new BadIndex(`uses the extension “${signature}”, which is not known`)
    extensions.set(signature, body.subarray(at + 8, (at += 8 + body.readUInt32BE(at + 4))))
  }
  return { entries, extensions }
}

/** The positions of the set bits below `limit` in an EWAH bitmap: runs of equal 64-bit words, then plain words. */
function setBits(bitmap: Buffer, limit: number): Set<number> {
  const bits = new Set<number>()
  const wordAt = (index: number) => bitmap.readBigUInt64BE(8 + index * 8)
  for (let index = 0, position = 0; index < bitmap.readUInt32BE(4);) {
    const marker = wordAt(index++)
    const runEnd = position + Number((marker >> 1n) & 0xffffffffn) * 64
    if (marker & 1n) for (; position < Math.min(runEnd, limit); position++) bits.add(position)
    position = runEnd
    for (let plain = Number(marker >> 33n); plain > 0; plain--) {
      const word = wordAt(index++)
      for (let bit = 0n; bit < 64n; bit++, position++) if ((word >> bit) & 1n) bits.add(position)
    }
  }
  return bits
}

export function readIndex(files: GitFiles, { gitDir, config }: Repository): readonly TrackedEntry[] {
  const file = join(gitDir, 'index')
  const algorithm = config.get('extensions.objectformat')?.toLowerCase() === 'sha256' ? 'sha256' : 'sha1'
  const hashBytes = algorithm === 'sha256' ? 32 : 20
  const read = (path: string): IndexContents => {
    const bytes = files.bytes(path)
    if (!bytes) throw new BadIndex('cannot be read')
    return parse(checked(bytes, algorithm, hashBytes), hashBytes)
  }
  // A new repository has no index yet.
  if (!files.bytes(file) && !files.isUnreadable(file)) return []
  try {
    const { entries, extensions } = read(file)
    const link = extensions.get('link')
    const sharedName = link?.toString('hex', 0, hashBytes) ?? ''
    if (!link || /^0+$/.test(sharedName)) return entries
    // A split index holds the changes to a shared one. An entry that only replaces another has no name.
    const shared = read(join(gitDir, `sharedindex.${sharedName}`)).entries
    const deleted = link.length > hashBytes ? setBits(link.subarray(hashBytes), shared.length) : new Set()
    return [...shared.filter((_, index) => !deleted.has(index)), ...entries.filter(({ path }) => path !== '')]
  } catch (error) {
    if (!(error instanceof BadIndex || error instanceof RangeError)) throw error
    throw new UserError(
      `Git’s list of tracked files, ${file}, ${error instanceof BadIndex ? error.message : 'is damaged'}. ` +
        'Check the repository with git, or choose the files another way.'
    )
  }
}
