import type { Tag } from '@shared/model/review'
import type { HunkRow } from '@shared/model/review-rows'

/** Each tag as its name in the list, and as the end of "the changes …". */
export const tagWords: Readonly<Record<Tag, readonly [label: string, phrase: string]>> = {
  code: ['Code', 'in code'],
  comment: ['Comments', 'in comments'],
  string: ['Strings', 'in strings'],
  text: ['Text', 'in plain text'],
  generated: ['Generated', 'in generated files'],
  minified: ['Minified', 'in minified files'],
  vendored: ['Vendored', 'in vendored files'],
  lockfile: ['Lock files', 'in lock files'],
  changelog: ['Changelogs', 'in changelogs'],
  translation: ['Translations', 'in translations'],
  snapshot: ['Snapshots', 'in snapshots'],
  url: ['URLs', 'inside URLs'],
  breaks: ['Breaks', 'that break the syntax'],
  conflict: ['Conflicts', 'that conflict with later work'],
  forgotten: ['Forgotten', 'in files whose decisions were not kept']
}

/** "comment", "URL in a string". */
export function whereOf({ place, inUrl }: HunkRow): string | undefined {
  if (!inUrl) return place ?? undefined
  return place === 'comment' || place === 'string' ? `URL in a ${place}` : 'URL'
}
