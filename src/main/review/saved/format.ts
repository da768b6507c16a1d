/**
 * The decisions of one project, as they are stored. Hunks are named by their offsets, so nothing here is text of a
 * file, or the value of a variable.
 */
import { z } from 'zod'
import { tags } from '@shared/model/review'
import { hashOf } from '../../disk/hash'

export const savedVersion = 1

const offset = z.number().int().min(0)

/** Text that the user typed, or a stretch of one side of the hunk. */
const editPiece = z.union([z.string(), z.tuple([z.enum(['before', 'after']), offset, offset])])

const savedEdit = z.object({
  start: offset,
  end: offset,
  /** Null for an edit that could not be stored. */
  pieces: z.array(editPiece).nullable(),
  /** Of the text that the pieces should give. */
  checksum: z.string()
})

const savedFile = z.object({
  path: z.string(),
  hash: z.string(),
  encoding: z.string(),
  /** Two numbers for each decided hunk: how far it starts after the one before it has ended, and its length. */
  hunks: z.array(offset),
  /** Left out, the hunks were rejected. Else they were accepted, and this is the checksum of their new texts. */
  accepted: z.string().optional(),
  edits: z.array(savedEdit)
})

/** `accepted` is as for a file: the checksum of the new path. */
const savedRename = z.object({ from: z.string(), accepted: z.string().optional() })

export const savedSchema = z.object({
  version: z.literal(savedVersion),
  leftOut: z.array(z.enum(tags)),
  files: z.array(savedFile),
  renames: z.array(savedRename)
})

export type EditPiece = z.infer<typeof editPiece>
export type SavedEdit = z.infer<typeof savedEdit>
export type SavedFile = z.infer<typeof savedFile>
export type SavedRename = z.infer<typeof savedRename>

/** Long enough to notice that a text is another, and too short to find out what it was. */
export const checksumOf = (text: string): string => hashOf(Buffer.from(text)).slice(0, 4)
