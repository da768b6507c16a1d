/** Saving a whole file. What was there stays whole until the new content is on the disk, and keeps its permissions. */
import { randomBytes } from 'node:crypto'
import { dirname, join } from 'node:path'
import { writeAt } from './durable'
import { fs } from './fs'
import { bestRealPath } from './real-path'

type Piece = string | Buffer

class Draft {
  readonly #path: string
  readonly #temporary: string
  #fd: number | undefined
  #size = 0

  constructor(path: string, mode: number) {
    this.#path = bestRealPath(path)
    this.#temporary = join(dirname(this.#path), `.perlpie-save-${randomBytes(4).toString('hex')}.tmp`)
    const existing = fs.statSync(this.#path, { throwIfNoEntry: false })
    this.#fd = fs.openSync(this.#temporary, 'wx', existing ? existing.mode & 0o777 : mode)
  }

  add(piece: Piece): void {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece
    writeAt(this.#fd!, bytes, this.#size)
    this.#size += bytes.length
  }

  keep(): void {
    fs.fsyncSync(this.#fd!)
    this.#close()
    fs.renameSync(this.#temporary, this.#path)
  }

  discard(): void {
    this.#close()
    fs.rmSync(this.#temporary, { force: true })
  }

  #close(): void {
    if (this.#fd !== undefined) fs.closeSync(this.#fd)
    this.#fd = undefined
  }
}

/** `mode` is for a file that does not exist yet. */
export function saveFile(path: string, content: Piece, mode = 0o666): void {
  const draft = new Draft(path, mode)
  try {
    draft.add(content)
    draft.keep()
  } finally {
    draft.discard()
  }
}

/** For content that is too large to hold at once. */
export async function savePieces(path: string, pieces: Iterable<Piece> | AsyncIterable<Piece>): Promise<void> {
  const draft = new Draft(path, 0o666)
  try {
    for await (const piece of pieces) draft.add(piece)
    draft.keep()
  } finally {
    draft.discard()
  }
}
