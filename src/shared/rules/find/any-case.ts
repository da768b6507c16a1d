/**
 * Ignoring case, one letter against one letter. Perl's `/i` alone also takes one letter for several, such as ß for ss,
 * so that `Maße` would match `Masse`.
 */

const isOneLetter = (text: string): boolean => [...text].length === 1
const fullyFolded = (letter: string): string => letter.toLowerCase().toUpperCase().toLowerCase()

/** Texts that differ only in case come out the same. table-any-case.pl does this in Perl. */
export const foldLetters = (text: string): string =>
  text.replace(/[A-Z]+|[^\0-\x7f]/gu, (found) => {
    if (found < '\x80') return found.toLowerCase()
    // A letter beyond ASCII, such as the dotless ı, is no case of an ASCII one.
    return [fullyFolded(found), found.toLowerCase()].find((folded) => isOneLetter(folded) && folded > '\x7f') ?? found
  })

/** All the letters that stand for several, and those that follow another in what they stand for, lie in here. */
const ranges = [
  [0xdf, 0x587],
  [0x1e96, 0x1ffc],
  [0xfb00, 0xfb17]
] as const

let troublesome: ReadonlyMap<string, readonly string[]> | undefined

/** Each such letter, folded, with all its cases. */
function troublesomeLetters(): ReadonlyMap<string, readonly string[]> {
  const letters = ranges.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index))
  )
  const cases = new Map<string, string[]>()
  for (const letter of letters) {
    const [, ...following] = fullyFolded(letter)
    if (following.length === 0) continue
    for (const each of [letter, ...following]) if (each > '\x7f') cases.set(foldLetters(each), [])
  }
  for (const letter of letters) cases.get(foldLetters(letter))?.push(letter)
  return cases
}

/** A pattern of plain texts, for use under `/i`. Most need no change, and stay as easy to read as they were. */
export function letterByLetter(pattern: string): string {
  const spelled = pattern.replace(/[^\0-\x7f]/gu, (letter) => {
    const cases = (troublesome ??= troublesomeLetters()).get(foldLetters(letter))
    return cases ? `(?-i:${cases.join('|')})` : letter
  })
  // With `aa`, ASCII letters match only ASCII ones. In a pattern of several texts, a branch may part the two letters.
  return /s[st(]|f[fil(]/i.test(pattern) ? `(?aa:${spelled})` : spelled
}
