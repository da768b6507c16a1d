/** Bad input. Its message names the cause and the way out, and is shown as it is, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError'
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** The `code` of a system error, such as ENOENT. */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
