import { onTestFinished } from 'vitest'
import { scratchProject } from './scratch'

export { cli } from './scratch'

/** A throwaway project, with a data folder of its own beside it. Both go when the test ends. */
export function makeProject(files = {}) {
  const project = scratchProject(files)
  onTestFinished(project.remove)
  return project
}
