/** How often a byte occurs in a range. It takes four at a time, which is quicker than an `indexOf` for each line. */
export function countOf(bytes: Uint8Array, byte: number, from: number, to: number): number {
  let [count, at] = [0, from]
  if (to - from >= 64) {
    for (; (bytes.byteOffset + at) % 4 !== 0; at++) if (bytes[at] === byte) count++
    const words = new Int32Array(bytes.buffer, bytes.byteOffset + at, (to - at) >>> 2)
    const four = Math.imul(byte, 0x01010101)
    for (let index = 0; index < words.length; index++) {
      const differences = (words[index] ?? 0) ^ four
      // The top bit of each byte that is zero, and then the sum of those.
      const same = ~(((differences & 0x7f7f7f7f) + 0x7f7f7f7f) | differences | 0x7f7f7f7f)
      count += Math.imul(same >>> 7, 0x01010101) >>> 24
    }
    at += words.length * 4
  }
  for (; at < to; at++) if (bytes[at] === byte) count++
  return count
}

export type Room = (size: number) => Buffer

/** Gives many small buffers from a few large ones, which are far cheaper to collect and to send to another thread. */
export function slabs(): Room {
  let [slab, used] = [Buffer.alloc(0), 0]
  return (size) => {
    if (used + size > slab.length) [slab, used] = [Buffer.alloc(Math.max(size, Math.min(2 * slab.length, 2 ** 17))), 0]
    const start = used
    // Each starts where 32-bit numbers can.
    used += Math.ceil(size / 4) * 4
    return slab.subarray(start, start + size)
  }
}
