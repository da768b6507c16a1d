/** Turns what Perl says into what the user is told. */

const missingModule = /^Can't locate (\S+)\.pm in @INC/

/** Perl's reason, without the parts that are about the harness. */
export function explain(error: string): string {
  const module = missingModule.exec(error)?.[1]?.replaceAll('/', '::')
  if (module === 'unicore::Name' || module?.endsWith('charnames'))
    return 'Characters cannot be given by name here. Write \\N{U+00E9} or the character itself.'
  if (module === 'Encode')
    return 'The Encode module is not available, and not needed: rules see characters, and each file keeps its encoding.'
  if (module) return `The module ${module} is not available in Perlpie's Perl.`
  return error
    .replace(/^(?:BEGIN (?:failed|not safe)|Execution of .* aborted|Compilation failed in require).*$/gm, '')
    .replace(/\n;\}[^"]*"/g, '"')
    .replace(/, <[^>]*> (?:line|chunk) \d+/g, '')
    .replace(/ at rule line /g, ' at line ')
    .replace(/ at \(eval \d+\) line \d+/g, '')
    .replace(/\s*\n\s*/g, ' ')
    .trim()
}

interface Range {
  readonly from: number
  readonly to: number
}

/** The part of `source` that a compile error points at: the marked character, the quoted text, or else the line. */
export function placeOf(error: string, source: string): Range {
  const lines = source.split('\n')
  const line = Math.min(lines.length, Number(/ at rule line (\d+)/.exec(error)?.[1] ?? 1))
  const lineStart = lines.slice(0, line - 1).join('\n').length + Number(line > 1)

  const [, head, tail] = /marked by <-- HERE in m\/([^]*?) <-- HERE ([^]*?)\/ at rule/.exec(error) ?? []
  if (head) {
    // Perl shows the pattern without the backslashes before its delimiter.
    const loose = (text: string): string =>
      text.replace(/\W/g, (char) => `\\\\?${/\s/.test(char) ? '\\s' : `\\${char}`}`)
    const found = new RegExp(`${loose(head)}(?=${loose(tail ?? '')})`).exec(source)
    if (found) return { from: found.index + found[0].length - 1, to: found.index + found[0].length }
  }
  const near = /near "([^]*?)(?:\n;\}[^"]*)?"\n/.exec(error)?.[1]?.trim()
  const at = near ? source.indexOf(near, Math.max(0, lineStart - near.length)) : -1
  if (near && at >= 0) return { from: at, to: at + near.length }
  return { from: lineStart, to: lineStart + (lines[line - 1]?.length ?? 0) }
}
