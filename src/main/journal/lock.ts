/**
 * One writer to a folder at a time. Each contender first puts down a claim of its own and only then looks at the
 * others, so two can both back off but never both go on, and a dead claim can be removed without any race.
 */
import { randomBytes } from 'node:crypto'
import { uptime } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { UserError } from '@shared/model/errors'
import { fs } from '../disk/fs'
import { remove } from '../disk/durable'
import { contains } from './guard'
import { historyFolder } from './store'
import { namesIn } from '../disk/folder'
import { hold, isHeld } from '../disk/exclusive'
import { birthOf, isRunning, textOf } from '../disk/processes'

const patienceMs = 2000

interface Claim {
  readonly folders: readonly string[]
  /** With the process id, these tell the claim's maker from a later process that got the same id. */
  readonly birth: string | undefined
  readonly uptime: number
  /** Its maker holds a file for as long as it lives, which says more than any process id. */
  readonly holds?: boolean
}

const held = new Set<string>()
const claimsFolder = (home: string) => join(historyFolder(home), 'locks')

const heldFile = (home: string, name: string) => join(claimsFolder(home), `held-${name}`)

/** A claim that is still being written claims nothing: its maker has yet to look at ours. */
function readClaim(file: string): Claim | undefined {
  const text = textOf(file)
  return text?.endsWith('\n') ? (JSON.parse(text) as Claim) : undefined
}

function isAlive(home: string, name: string, claim: Claim | undefined): boolean {
  const pid = parseInt(name)
  if (pid === process.pid) return held.has(name)
  if (claim?.holds) return isHeld(heldFile(home, name))
  return isRunning(pid) && (!claim || (claim.uptime <= uptime() && claim.birth === birthOf(pid)))
}

function claims(home: string, folders: readonly string[]) {
  const overlaps = (other: string) => folders.some((folder) => contains(folder, other) || contains(other, folder))
  return namesIn(claimsFolder(home))
    .filter((name) => /^[1-9]\d*-/.test(name))
    .map((name) => {
      const claim = readClaim(join(claimsFolder(home), name))
      const alive = isAlive(home, name, claim)
      return { name, alive, blocks: alive && claim !== undefined && claim.folders.some(overlaps) }
    })
}

export const isLocked = (home: string, root: string): boolean => claims(home, [root]).some(({ blocks }) => blocks)

async function removeClaim(home: string, name: string): Promise<void> {
  await remove(join(claimsFolder(home), name))
  if (fs.existsSync(heldFile(home, name))) await remove(heldFile(home, name))
}

async function acquire(home: string, folders: readonly string[], name: string, holds: boolean): Promise<void> {
  const file = join(claimsFolder(home), name)
  const claim: Claim = { folders, birth: birthOf(process.pid), uptime: uptime(), holds }
  const deadline = performance.now() + patienceMs
  for (;;) {
    fs.writeFileSync(file, `${JSON.stringify(claim)}\n`, { mode: 0o600 })
    const others = claims(home, folders).filter((other) => other.name !== name)
    for (const dead of others.filter(({ alive }) => !alive)) await removeClaim(home, dead.name)
    const rival = others.find(({ blocks }) => blocks)
    if (!rival) return
    await remove(file)
    if (performance.now() > deadline) {
      throw new UserError(
        `Another Perlpie (process ${parseInt(rival.name)}) is writing to this folder and holds its lock. ` +
          `Nothing was written. Try again when it has finished. If none is running, delete ${join(claimsFolder(home), rival.name)}`
      )
    }
    await sleep(20 + Math.random() * 60)
  }
}

export async function withLock<T>(home: string, folders: readonly string[], work: () => Promise<T>): Promise<T> {
  const name = `${process.pid}-${randomBytes(6).toString('hex')}`
  fs.mkdirSync(claimsFolder(home), { recursive: true, mode: 0o700 })
  const fd = hold(heldFile(home, name))
  held.add(name)
  try {
    await acquire(home, folders, name, fd !== undefined)
    return await work()
  } finally {
    held.delete(name)
    if (fd !== undefined) fs.closeSync(fd)
    // A claim that cannot be removed now counts as dead once this process has ended.
    await removeClaim(home, name).catch(() => undefined)
  }
}
