import type { Counts } from '@shared/batch'
import { count } from '@shared/words'

/** "212 changes in 41 files and 3 renames" */
export function amountOf({ hunks, files, renames }: Counts): string {
  const parts = [
    hunks > 0 && `${count(hunks, 'change')} in ${count(files, 'file')}`,
    renames > 0 && count(renames, 'rename')
  ]
  return parts.filter(Boolean).join(' and ')
}
