/** How calls and events travel through each host. */
import { UserError } from '../model/errors'
import type { Event, Reply } from './index'

/** Neither host takes a larger call. */
export const maxCallBytes = 32 * 2 ** 20
export const tooLargeMessage = `That is more than ${maxCallBytes / 2 ** 20} MB. Use less at a time.`

/** A recipe, table or variables file has to fit in a call, as Base64. */
export function refuseIfTooLarge(name: string, size: number): void {
  const limit = maxCallBytes / 2
  if (size > limit) throw new UserError(`${name} is larger than ${limit / 2 ** 20} MB. Choose a smaller file.`)
}

export const channels = { call: 'perlpie:call', event: 'perlpie:event', drop: 'perlpie:drop' } as const

/** What the preload script gives the page in the desktop app. The strings are JSON. */
export interface Bridge {
  call(request: string): Promise<string>
  listen(listener: (event: string) => void): void
  /** Opens a dropped folder. The page hands over the drop itself, so it cannot name a folder of its own. */
  openDropped(file: File): Promise<string>
}

/** What the web host sends down its socket. */
export type SocketMessage = { readonly id: number; readonly reply: Reply } | { readonly event: Event }
