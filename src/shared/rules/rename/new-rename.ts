import { newRule } from '../../model/recipe'
import type { FindRule } from '../find'
import type { RenameRule } from './index'

/** A rename as the window starts it. In real renames plurals were wanted, and the spelling with spaces was not. */
export const newRename = (fields: Partial<RenameRule> = {}): RenameRule =>
  newRule('rename', { plurals: true, skipSpaced: true, ...fields })

const identifier = /^[\p{L}_][\p{L}\p{M}\p{N}_-]+$/u

/** It replaces one name by another, under no condition that a rename would lose. */
export const isPlainName = ({ find, replace, regex, only: { pick, ...lines } }: FindRule): boolean =>
  !regex &&
  identifier.test(find) &&
  (replace === '' || identifier.test(replace)) &&
  pick === 'all' &&
  Object.values(lines).every((text) => text === '')

/** The rename that takes the place of a plain Find. */
export const renameFor = ({ id, find, replace, files, scope, places }: FindRule): RenameRule =>
  newRename({ id, from: find, to: replace, files, scope, places })
