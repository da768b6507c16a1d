/** Every call and event between the window and the service. Both hosts carry them as JSON. */
import { filesCalls } from './files'
import { historyCalls, type HistoryEvents } from './history'
import { nameCalls } from './names'
import { projectCalls, type ProjectEvents } from './project'
import { recipeCalls } from './recipe'
import { reviewCalls, type ReviewEvents } from './review'
import { scriptCalls } from './script'

export const calls = {
  ...projectCalls,
  ...scriptCalls,
  ...filesCalls,
  ...recipeCalls,
  ...reviewCalls,
  ...nameCalls,
  ...historyCalls
}
export type Calls = typeof calls

export type Events = ProjectEvents & ReviewEvents & HistoryEvents
export type Event = { [Name in keyof Events]: { readonly name: Name; readonly payload: Events[Name] } }[keyof Events]

export type Reply = { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly message: string }
