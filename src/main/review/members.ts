import type { Target } from '@shared/model/review'
import { isWithin } from '../disk/paths'
import type { Shown } from './layout'
import type { Members } from './decisions'

/** What a checkbox stands for. A target that names nothing on show stands for nothing. */
export function membersOf(target: Target, shown: Shown): Members {
  const none = { parts: [], renames: [] }
  switch (target.type) {
    case 'shown':
      return shown
    case 'renames':
      return { ...none, renames: shown.renames }
    case 'rename':
      return { ...none, renames: shown.renames.filter((rename) => rename.from === target.path) }
    case 'kind':
      return { ...none, parts: shown.kinds?.find((kind) => kind.id === target.id)?.parts ?? [] }
    case 'folder':
      return { ...none, parts: shown.parts.filter(({ file }) => isWithin(target.path, file.path)) }
    case 'file':
      return { ...none, parts: shown.parts.filter(({ file }) => file.path === target.path) }
    case 'hunk': {
      const file = shown.parts.find((part) => part.file.path === target.path)?.file
      return file && target.index < file.hunks.length ? { ...none, parts: [{ file, hunks: [target.index] }] } : none
    }
  }
}
