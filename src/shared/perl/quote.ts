const named: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' }

function escaped(char: string): string {
  const code = char.charCodeAt(0)
  return named[char] ?? (code < 0x20 || code === 0x7f ? `\\x{${code.toString(16)}}` : `\\${char}`)
}

/** A pattern that matches exactly `text`, between slashes and without `/x`. */
// eslint-disable-next-line no-control-regex
export const quotePattern = (text: string): string => text.replace(/[\x00-\x1f\x7f\\/^$@.|?*+()[\]{}]/g, escaped)

/** A replacement that writes exactly `text`, between slashes. */
// eslint-disable-next-line no-control-regex
export const quoteReplacement = (text: string): string => text.replace(/[\x00-\x1f\x7f\\/$@]/g, escaped)
