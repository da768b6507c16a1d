import type { Target } from '@shared/model/review'
import { isWithin } from '../disk/paths'
import type { Shown } from './layout'
import type { Members } from './decisions'
import type { HunkTags } from './hunk-tags'

/** What the checkbox of a group stands for. A target that names nothing on show stands for nothing. */
export function membersOf(target: Exclude<Target, { type: 'hunk' }>, shown: Shown, tags: HunkTags): Members {
  const none = { parts: [], renames: [] }
  switch (target.type) {
    case 'shown':
      return shown
    case 'renames':
      return { ...none, renames: shown.renames }
    case 'rename':
      return { ...none, renames: shown.renames.filter((rename) => rename.from === target.path) }
    case 'destination':
      return { ...none, renames: shown.renames.filter((rename) => rename.to.startsWith(`${target.path}/`)) }
    case 'tag':
      return { ...none, parts: tags.parts(target.id) }
    case 'kind':
      return { ...none, parts: shown.kinds?.find((kind) => kind.id === target.id)?.parts ?? [] }
    case 'folder':
      return { ...none, parts: shown.parts.filter(({ file }) => isWithin(target.path, file.path)) }
    case 'file':
      return { ...none, parts: shown.parts.filter(({ file }) => file.path === target.path) }
  }
}
