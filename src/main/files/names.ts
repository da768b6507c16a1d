export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text)

/** A name or path as it is compared: with its accents composed, and in lower case where case does not count. */
export function comparable(name: string, ignoreCase: boolean): string {
  const composed = isAscii(name) ? name : name.normalize('NFC')
  return ignoreCase ? composed.toLowerCase() : composed
}
