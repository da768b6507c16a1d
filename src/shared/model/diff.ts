/** The lines of a change, as the review and the history show them. */

/** UTF-16 offsets. */
export type TextRange = readonly [from: number, to: number]

/** The text of one wildcard. Its number, from 0, is its colour. */
export type ValueRange = readonly [from: number, to: number, value: number]

export interface Line {
  /** New text has none. */
  readonly number: number | null
  /** It holds its line ending only if that is part of the change. */
  readonly text: string
  /** The changed characters. */
  readonly marks?: readonly TextRange[]
  readonly values?: readonly ValueRange[]
  /** A long line goes on before or after `text`. */
  readonly cutStart?: boolean
  readonly cutEnd?: boolean
}

/** The lines that a hunk touches, as they are and as they would be. */
export interface Excerpt {
  readonly removed: readonly Line[]
  readonly added: readonly Line[]
  /** The hunk is so large that only its start is here. */
  readonly partial: boolean
}
