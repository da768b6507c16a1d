/** Shows a text with every line ending as `\n`, and gives new text the endings that the file had. */

const [LF, CR] = [0x0a, 0x0d]

export interface Endings {
  /** What a new line break becomes. `\r` only in a text that has no LF. */
  readonly usual: '\n' | '\r\n' | '\r'
  /** Every ending is LF already. */
  readonly plain: boolean
}

export const asTheyAre: Endings = { usual: '\n', plain: true }

export function endingsOf(data: Buffer): Endings {
  if (!data.includes(CR)) return asTheyAre
  let [all, withCr] = [0, 0]
  for (let at = data.indexOf(LF); at >= 0; at = data.indexOf(LF, at + 1)) {
    all++
    if (data[at - 1] === CR) withCr++
  }
  if (all === 0) return { usual: '\r', plain: false }
  return { usual: withCr * 2 >= all ? '\r\n' : '\n', plain: withCr === 0 }
}

/** The byte that each line ends with. */
export const lineEnd = ({ usual }: Endings): number => (usual === '\r' ? CR : LF)

const breaksOf = ({ usual }: Endings): RegExp => (usual === '\r' ? /\r/g : /\r?\n/g)

export const withLf = (text: string, endings: Endings): string =>
  endings.plain ? text : text.replace(breaksOf(endings), '\n')

export interface View {
  readonly data: Buffer
  /** Maps an offset in the view to the text. It must be asked in ascending order, and never splits a CRLF. */
  readonly original: (offset: number) => number
}

export function viewOf(text: Buffer, endings: Endings): View {
  if (endings.plain) return { data: text, original: (offset) => offset }
  const data = Buffer.allocUnsafe(text.length)
  const dropped: number[] = []
  const onlyCr = endings.usual === '\r'
  let length = 0
  for (let at = 0; at < text.length; at++) {
    const byte = text[at] ?? 0
    if (byte === CR && !onlyCr && text[at + 1] === LF) dropped.push(length)
    else data[length++] = byte === CR && onlyCr ? LF : byte
  }
  let passed = 0
  const original = (offset: number): number => {
    while ((dropped[passed] ?? Infinity) < offset) passed++
    return offset + passed
  }
  return { data: data.subarray(0, length), original }
}

/** For each line break of `after`, which line break of `before` it is, if any. Both are split at their breaks. */
function surviving(before: readonly string[], after: readonly string[]): Array<number | undefined> {
  const [old, now] = [before.length - 1, after.length - 1]
  const most = Math.min(old, now)
  let [head, tail] = [0, 0]
  while (head < most && before[head] === after[head]) head++
  while (head + tail < most && before[old - tail] === after[now - tail]) tail++
  const byLine = new Map<string | undefined, number[]>()
  for (let index = old - tail - 1; index >= head; index--) {
    const same = byLine.get(before[index]) ?? []
    same.push(index)
    byLine.set(before[index], same)
  }
  return Array.from({ length: now }, (_, index) => {
    if (index < head || old === now) return index
    return index >= now - tail ? index + old - now : byLine.get(after[index])?.pop()
  })
}

/** `after`, which replaces `before`, with each ending that was there kept and each new one the usual. */
export function withEndings(after: string, before: string, endings: Endings): string {
  if (endings.plain || !after.includes('\n')) return after
  const existing = before.match(breaksOf(endings)) ?? []
  if (existing.every((ending) => ending === endings.usual)) return after.replaceAll('\n', endings.usual)
  const kept = surviving(before.split(breaksOf(endings)), after.split('\n'))
  let index = 0
  return after.replace(/\n/g, () => existing[kept[index++] ?? -1] ?? endings.usual)
}
