import { codeOf, messageOf, UserError } from '@shared/model/errors'
import type { Skip, SkipReason } from '@shared/model/plan'
import { hasCode } from '../disk/durable'

/** Thrown to leave one file as it is. The rest of the batch goes on. */
export class Refusal extends Error {
  constructor(
    readonly reason: SkipReason,
    message: string
  ) {
    super(message)
  }
}

const causes: Readonly<Record<string, string>> = {
  EACCES: 'Permission was denied. Check who may write to it and to its folder.',
  EPERM: 'The system did not allow it. Check that it is not locked, or open in another program.',
  EBUSY: 'It is open in another program. Close it there and try again.',
  ETXTBSY: 'It is running. Stop it and try again.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full. Free some space.',
  EDQUOT: 'Your share of the disk is full. Free some space.',
  EFBIG: 'It would be larger than the system allows.',
  ENOENT: 'It is no longer there.',
  ENOTDIR: 'A file is in the way of its folder.',
  EEXIST: 'Something else has taken the name.',
  EXDEV: 'It would have to move to another disk, which Perlpie does not do.',
  ELOOP: 'It is a link that leads back to itself.',
  ENAMETOOLONG: 'Its name, or that of its backup, would be too long. Shorten the name, or switch backups off.'
}

/** A system error as a sentence. */
export const causeOf = (error: unknown): string =>
  error instanceof Refusal ? error.message : (causes[codeOf(error) ?? ''] ?? `The system said: ${messageOf(error)}.`)

export const isDiskFull = (error: unknown): boolean => hasCode(error, 'ENOSPC', 'EDQUOT')

export const isInUse = (error: unknown): boolean => hasCode(error, 'EBUSY', 'ETXTBSY')

export function skipFor(path: string, error: unknown): Skip {
  const reason = error instanceof Refusal ? error.reason : hasCode(error, 'ENOENT') ? 'missing' : 'write-failed'
  return { path, reason, message: causeOf(error) }
}

/** For work in the data folder: a system error comes out as a plain message. */
export async function explained<T>(home: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    if (codeOf(error) === undefined) throw error
    throw new UserError(`The history in ${home} cannot be used, so Perlpie has stopped. ${causeOf(error)}`)
  }
}
