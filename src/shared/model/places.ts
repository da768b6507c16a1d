export const places = ['code', 'comment', 'string', 'text'] as const
/** Where a character is. `text` is the page around PHP, prose, and any file with no grammar. */
export type Place = (typeof places)[number]
