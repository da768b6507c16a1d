/** Which program a command starts. */
import type { Word } from '../word'

export const programName = (word: Word | undefined): string => word?.text.replace(/^.*[\\/]|\.exe$/gis, '') ?? ''

export const isEditor = (name: string): boolean => /^(?:perl(?:5[\d.]*)?|g?sed)$/.test(name)

/** Takes `sudo`, `env` and the like off the front, with the assignments that follow them. */
export function withoutPrefixes(command: readonly Word[]): { words: readonly Word[]; env: Map<string, string> } {
  const env = new Map<string, string>()
  let taken = 0
  for (const { text } of command) {
    const [, name, value = ''] = (taken > 0 && /^([A-Za-z_]\w*)=(.*)$/s.exec(text)) || []
    if (name) env.set(name, value)
    else if (!/^(?:sudo|(?:\/usr\/bin\/)?env|time|command)$/.test(text)) break
    taken++
  }
  return { words: command.slice(taken), env }
}
