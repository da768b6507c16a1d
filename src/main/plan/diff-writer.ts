/** Writes the hunks of a unified diff as bytes. The diff of a large file is more than a string can hold. */

type Sign = ' ' | '-' | '+'

const LF = 0x0a
const noNewline = '\n\\ No newline at end of file\n'

export class DiffWriter {
  /** How many lines the hunk at hand has on each side. */
  oldLines = 0
  newLines = 0
  private buffer = Buffer.allocUnsafe(2048)
  private length = 0
  private hunkStart = 0
  private midLine = false

  get written(): Buffer {
    return this.buffer.subarray(0, this.length)
  }

  private reserve(size: number): void {
    if (this.length + size <= this.buffer.length) return
    const larger = Buffer.allocUnsafe(Math.max(this.length + size, 2 * this.buffer.length))
    this.buffer.copy(larger, 0, 0, this.length)
    this.buffer = larger
  }

  /** There must be room for two bytes. */
  private byte(sign: Sign, byte: number): void {
    if (!this.midLine) {
      this.buffer[this.length++] = sign.charCodeAt(0)
      if (sign !== '+') this.oldLines++
      if (sign !== '-') this.newLines++
    }
    this.buffer[this.length++] = byte
    this.midLine = byte !== LF
  }

  /** Each line that starts in the range gets the sign. */
  bytes(sign: Sign, text: Buffer, from: number, to: number): void {
    this.reserve(2 * (to - from))
    for (let at = from; at < to;) {
      this.byte(sign, text[at++] ?? 0)
      // The rest of the line. Lines are short, and for them a loop is quicker than a call into Node.
      const { buffer } = this
      let { length } = this
      if (this.midLine) while (at < to && text[at] !== LF) buffer[length++] = text[at++] ?? 0
      this.length = length
    }
  }

  /** The same, for bytes that are one to a character. */
  string(sign: Sign, text: string): void {
    this.reserve(2 * text.length)
    for (let at = 0; at < text.length; at++) this.byte(sign, text.charCodeAt(at))
  }

  /** The same, for a range after which the sign changes. */
  lines(sign: Sign, text: Buffer, from: number, to: number): void {
    this.bytes(sign, text, from, to)
    if (!this.midLine) return
    this.reserve(noNewline.length)
    this.length += this.buffer.write(noNewline, this.length, 'latin1')
    this.midLine = false
  }

  /** Puts `head` before the lines that were written since the last hunk. */
  endHunk(head: string): void {
    this.reserve(head.length)
    this.buffer.copyWithin(this.hunkStart + head.length, this.hunkStart, this.length)
    this.hunkStart = this.length += this.buffer.write(head, this.hunkStart, 'latin1')
    this.oldLines = this.newLines = 0
  }
}
