import { newRule } from '../../model/recipe'
import type { RenameRule } from './index'

/** A rename as the window starts it. In real renames plurals were wanted, and the spelling with spaces was not. */
export const newRename = (fields: Partial<RenameRule> = {}): RenameRule =>
  newRule('rename', { plurals: true, skipSpaced: true, ...fields })
