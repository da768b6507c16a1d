import { UserError } from '@shared/model/errors'
import { fs } from '../../disk/fs'
import { readUserText } from '../../text'

function bytesAt(file: string): Buffer | null {
  try {
    // Reading a pipe would hang.
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : null
  } catch {
    return null
  }
}

/** Reads git's own files, by absolute path, and can tell later whether they are still what they were. */
export class GitFiles {
  private readonly seen = new Map<string, Buffer | null>()

  /** Null if there is no such file, or it cannot be read. */
  bytes(file: string): Buffer | null {
    if (!this.seen.has(file)) this.seen.set(file, bytesAt(file))
    return this.seen.get(file) ?? null
  }

  /** Empty if there is no such file. */
  text(file: string): string {
    const bytes = this.bytes(file)
    try {
      return bytes ? readUserText(bytes) : ''
    } catch (error) {
      // Git reads on past a NUL, such as PowerShell's `>>` leaves in a file.
      if (error instanceof UserError) return String(bytes).replace(/^\uFEFF|\0.*/g, '')
      throw error
    }
  }

  /** The file is there, and yet could not be read. */
  isUnreadable(file: string): boolean {
    try {
      return this.bytes(file) === null && fs.statSync(file, { throwIfNoEntry: false })?.isFile() === true
    } catch {
      return false
    }
  }

  found(): string[] {
    return [...this.seen].flatMap(([file, bytes]) => (bytes ? [file] : []))
  }

  areUnchanged(): boolean {
    return [...this.seen].every(([file, before]) => {
      const now = bytesAt(file)
      return now && before ? now.equals(before) : now === before
    })
  }
}
