/** Every call and event between the window and the service. Both hosts carry them as JSON. */
import { projectCalls, type ProjectEvents } from './project'

export const calls = { ...projectCalls }
export type Calls = typeof calls

export type Events = ProjectEvents
export type Event = { [Name in keyof Events]: { readonly name: Name; readonly payload: Events[Name] } }[keyof Events]

export type Reply = { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly message: string }
