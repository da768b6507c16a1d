/** The pieces of Perl that the insert menus offer by their meaning. */
import type { Variable } from '@shared/model/recipe'
import { nodesOf, parsePattern } from '@shared/perl/pattern'
import { wildcardKinds } from '@shared/rules/wildcards/syntax'

export interface PerlPiece {
  readonly label: string
  readonly perl: string
  /** How far before its end the caret belongs. */
  readonly back?: number
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

/** What a regex can find and no wildcard can. */
export const regexOnlyPieces: readonly PerlPiece[] = [
  { label: 'One digit', perl: String.raw`(\d)` },
  { label: 'The rest of the line', perl: '(.*)' },
  { label: 'Spaces or tabs', perl: String.raw`\h+` },
  { label: 'The start of the line', perl: '^' },
  { label: 'The end of the line', perl: '$' }
]

// What varies is captured, so that the replacement can carry it across.
export const patternPieces: readonly PerlPiece[] = [
  ...Object.values(wildcardKinds).map(({ label, regex }) => ({ label: capitalised(label), perl: `(${regex})` })),
  ...regexOnlyPieces
]

export function replacementPieces(pattern: string, variables: readonly Variable[], flags = ''): PerlPiece[] {
  const numbers = nodesOf(parsePattern(pattern, flags)).flatMap((node) => (node.kind === 'group' && node.index) || [])
  return [
    // In braces, so that a digit typed next does not become part of the number.
    ...[...new Set(numbers)].map((number) => ({ label: `Captured part ${number}`, perl: `\${${number}}` })),
    { label: 'All that was found', perl: '$&' },
    { label: 'A line break', perl: String.raw`\n` },
    { label: 'In upper case…', perl: String.raw`\U\E`, back: 2 },
    { label: 'In lower case…', perl: String.raw`\L\E`, back: 2 },
    ...variables.slice(0, 12).map(({ name }) => ({ label: `The variable ${name}`, perl: `$ENV{${name}}` }))
  ]
}
