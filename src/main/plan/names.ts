/** The whole name around a change: `getOrderId` or `data-order-id` around `order`. */
import { nameEnd, nameStart } from '@shared/rules/rename/whole-name'

/** How far a name is followed on either side, in bytes. What is longer is data, such as Base64. */
const reach = 400

const isInsideCharacter = (text: Buffer, at: number): boolean => ((text[at] ?? 0) & 0xc0) === 0x80

/** By byte: what can be in a name, may start an escape, or is beyond ASCII. */
const mayBeInName = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w\-\\%\x80-\xff]/.test(String.fromCharCode(byte)))
)

/** Most names are ASCII with no hyphen or escape near them, and a large rename has millions. Null if unsure. */
function plainRange(text: Buffer, start: number, end: number): [start: number, end: number] | null {
  let [from, to] = [start, end]
  while (start - from < reach && mayBeInName[text[from - 1] ?? 0]) from--
  while (to - end < reach && mayBeInName[text[to] ?? 0]) to++
  return /^\w+$/.test(text.toString('latin1', from, to)) ? [from, to] : null
}

/** Byte offsets into `text`, which is UTF-8 unless the rules see `bytes`. */
export function nameRange(text: Buffer, start: number, end: number, bytes: boolean): [start: number, end: number] {
  const plain = plainRange(text, start, end)
  if (plain) return plain
  const encoding = bytes ? 'latin1' : 'utf8'
  let [from, to] = [Math.max(0, start - reach), Math.min(text.length, end + reach)]
  while (!bytes && from < start && isInsideCharacter(text, from)) from++
  while (!bytes && to > end && isInsideCharacter(text, to)) to--
  const [before, own] = [text.toString(encoding, from, start), text.toString(encoding, start, end)]
  const around = before + own + text.toString(encoding, end, to)
  const ownEnd = before.length + own.length
  const head = around.slice(nameStart(around, before.length, bytes), before.length)
  const tail = around.slice(ownEnd, nameEnd(around, ownEnd, bytes))
  return [start - Buffer.byteLength(head, encoding), end + Buffer.byteLength(tail, encoding)]
}
