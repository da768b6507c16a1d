import type { Status } from './status'

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  perlpie ${line}`).join('\n')}`

/** Turns a command's result into the exit status. */
export const exiting =
  <Arguments extends unknown[]>(work: (...args: Arguments) => Promise<Status | void>) =>
  async (...args: Arguments): Promise<void> => {
    process.exitCode = (await work(...args)) ?? process.exitCode
  }
