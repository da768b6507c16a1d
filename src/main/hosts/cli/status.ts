export const status = {
  done: 0,
  /** Some file was refused or failed; the rest are done. */
  partly: 1,
  /** Bad usage or a bad rule; nothing was written. */
  refused: 2,
  /** As shells report Ctrl-C. */
  stopped: 130
} as const

export type Status = (typeof status)[keyof typeof status]
