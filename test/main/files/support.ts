import { execFileSync } from 'node:child_process'
import { onTestFinished, vi } from 'vitest'
import { FileChooser } from '@main/files/chooser'
import { selectFiles } from '@main/files/select'
import { allFiles } from '@shared/model/filters'

export const empty = (paths) => Object.fromEntries(paths.map((path) => [path, '']))

export const filtersOf = (more = {}) => ({ ...allFiles, ...more })

/** `more` may hold another `root`, and the `scope` for what can be renamed. */
export async function select(project, filters = {}, more = {}) {
  const request = { root: project.root, filters: filtersOf(filters), ...more }
  const { selected, skipped, isCurrent } = await selectFiles(request)
  return {
    selected,
    isCurrent,
    skipped: Object.fromEntries(skipped.map(({ path, reason }) => [path, reason])),
    get renamable() {
      const entries = new FileChooser(request).renamable(undefined, more.scope ?? 'both', selected)
      return entries.map(({ path, held }) => (held ? `${path} (held)` : path))
    }
  }
}

export const selected = async (...args) => (await select(...args)).selected

/** Real git, which shares with the code under test a home folder beside the project, and no other settings. */
export function gitIn(project) {
  const env = { HOME: project.scratch, XDG_CONFIG_HOME: '', GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_GLOBAL: undefined }
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
  const settings = ['user.name=A', 'user.email=a@example.org', 'protocol.file.allow=always'].flatMap((each) => [
    '-c',
    each
  ])
  return (folder, command, input?) => {
    try {
      return execFileSync('git', [...settings, ...command.split(' ')], {
        cwd: project.at(folder),
        input,
        stdio: 'pipe'
      })
        .toString()
        .split('\0')
        .filter(Boolean)
    } catch (error) {
      // That is how check-ignore says that nothing is ignored.
      if (command.startsWith('check-ignore') && error.status === 1) return []
      throw error
    }
  }
}
