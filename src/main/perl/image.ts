/** Perl's memory as a file: its size, then each run of pages that are not blank, behind its offset and length. */
import { closeSync, openSync, readFileSync, readSync } from 'node:fs'

const blank = Buffer.alloc(4096)
const numbers = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer)

export function packImage(memory: Buffer): Buffer {
  const parts = [numbers(memory.length)]
  const isUsed = (at: number): boolean => at < memory.length && !blank.equals(memory.subarray(at, at + blank.length))
  for (let start = 0, end = 0; start < memory.length; start = end += blank.length) {
    while (isUsed(end)) end += blank.length
    if (end > start) parts.push(numbers(start, end - start), memory.subarray(start, end))
  }
  return Buffer.concat([...parts, numbers(0, 0)])
}

/** `fill` puts the file's next bytes into its argument. */
function unpack(fill: (target: Uint8Array) => void, room: (size: number) => Buffer): void {
  const next = (): number => {
    const number = new Uint32Array(1)
    fill(new Uint8Array(number.buffer))
    return number[0] ?? 0
  }
  const memory = room(next())
  for (let start = next(), length = next(); length > 0; start = next(), length = next())
    fill(memory.subarray(start, start + length))
}

/** `room` gives blank memory of that size. */
export function loadImage(path: string, room: (size: number) => Buffer): void {
  // Electron can open a file in its archive only by unpacking it to the disk first.
  if (process.versions.electron) {
    const bytes = readFileSync(path)
    let at = 0
    return unpack((target) => (at += bytes.copy(target, 0, at)), room)
  }
  const fd = openSync(path, 'r')
  unpack((target) => {
    for (let at = 0, got = -1; at < target.length && got !== 0; at += got)
      got = readSync(fd, target, at, target.length - at, null)
  }, room)
  closeSync(fd)
}
