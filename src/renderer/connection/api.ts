/** The window's side of the contract in shared/api. A call that fails rejects with a message fit to show. */
import type { Calls, Event, Events, Reply } from '@shared/api'
import type { InputOf, OutputOf } from '@shared/api/contract'
import { menuActions, type MenuAction } from '@shared/api/menu-actions'
import { UserError } from '@shared/model/errors'
import { connect } from './transport'

type Api = { readonly [Name in keyof Calls]: (input: InputOf<Calls[Name]>) => Promise<OutputOf<Calls[Name]>> }

const listeners = new Set<(event: Event) => void>()
const dispatch = (event: Event) => [...listeners].forEach((listener) => listener(event))
const send = connect(dispatch)

export function valueOf(reply: Reply): unknown {
  if (!reply.ok) throw new UserError(reply.message)
  return reply.value
}

export const api = new Proxy({} as Api, {
  get: (_, name) => (input: unknown) => send({ name, input }).then(valueOf)
})

/** Listens until the returned function is called. */
export function onEvent<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
  const filter = (event: Event) => event.name === name && listener(event.payload as Events[Name])
  listeners.add(filter)
  return () => void listeners.delete(filter)
}

/** Hears a command, from the menu or from its keys. None acts from behind a dialog, where Apply would be a surprise. */
export const onMenuAction = (name: MenuAction, listener: () => void): (() => void) =>
  onEvent('command', (command) => command === name && !document.activeElement?.closest('[role=dialog]') && listener())

const isMac = navigator.userAgent.includes('Macintosh')

function pressed(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.toLowerCase().split('+')
  const mod = isMac ? event.metaKey : event.ctrlKey
  // Some keyboards need Shift to type a slash.
  const shift = event.key === '/' || event.shiftKey === parts.includes('shift')
  return mod && shift && !event.altKey && event.key.toLowerCase() === parts.at(-1)
}

// The page takes the keys in both hosts. Electron then leaves the menu's own accelerator alone.
window.addEventListener('keydown', (event) => {
  const found = Object.entries(menuActions).find(([, { keys }]) => keys && pressed(keys, event))
  if (!found || event.defaultPrevented) return
  event.preventDefault()
  if (!event.repeat) dispatch({ name: 'command', payload: found[0] as MenuAction })
})
