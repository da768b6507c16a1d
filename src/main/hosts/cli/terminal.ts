/** Everything that the command line prints goes through here, so that no name or text can drive the terminal. */
import { codeOf, messageOf, UserError } from '@shared/model/errors'

const tones = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const
type Tone = keyof typeof tones

// Control characters but tab and line feed, and the marks that reverse the direction of text.
const unsafe = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu

/** The escapes are JSON's, so JSON stays valid. */
export const harmless = (text: string): string =>
  text.replace(unsafe, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** For a name in a list, where a line break would pass for the next entry. */
export const oneLine = (text: string): string => text.replaceAll('\n', '\\n').replaceAll('\t', '\\t')

export const hasColour = (stream: NodeJS.WriteStream): boolean =>
  Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb'

const paint = (stream: NodeJS.WriteStream, text: string, tone?: Tone): string =>
  tone && hasColour(stream) ? `\x1b[${tones[tone]}m${text}\x1b[0m` : text

/** A line of a summary, a hint or an error. */
export function say(text: string, tone?: Tone): void {
  process.stderr.write(`${paint(process.stderr, harmless(text), tone)}\n`)
}

/** A failed write reports to its callback. Without these, it would also crash the process, in the middle of a batch. */
export function survivePipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
}

/** Resolves once the data is out; with false if the reader has gone, as `head` does when it has enough. */
const write = (data: Buffer): Promise<boolean> =>
  new Promise((resolve, reject) => {
    process.stdout.write(data, (error) => {
      if (!error || codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF') resolve(!error)
      else reject(new UserError(`The output could not be written: ${messageOf(error)}`))
    })
  })

type Pieces = Iterable<string | Buffer> | AsyncIterable<string | Buffer>

async function* blocks(pieces: Pieces): AsyncGenerator<Buffer> {
  let held: Buffer[] = []
  let size = 0
  for await (const piece of pieces) {
    held.push(typeof piece === 'string' ? Buffer.from(piece) : piece)
    size += piece.length
    if (size < 65_536) continue
    yield held.length === 1 && held[0] ? held[0] : Buffer.concat(held)
    ;[held, size] = [[], 0]
  }
  if (size > 0) yield Buffer.concat(held)
}

async function* shownLines(pieces: Pieces, toneOf?: (line: string) => Tone | undefined): AsyncGenerator<string> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  const shown = (line: string) => paint(process.stdout, harmless(line.replace(/\r$/, '␍')), toneOf?.(line))
  let rest = ''
  for await (const block of blocks(pieces)) {
    const lines = (rest + decoder.decode(block, { stream: true })).split('\n')
    rest = lines.pop() ?? ''
    yield lines.map((line) => `${shown(line)}\n`).join('')
  }
  if (rest) yield shown(rest)
}

/** A result, exact in a pipe and harmless on a terminal. It waits for a slow reader; false if the reader left. */
export async function print(pieces: Pieces, toneOf?: (line: string) => Tone | undefined): Promise<boolean> {
  for await (const block of blocks(process.stdout.isTTY ? shownLines(pieces, toneOf) : pieces))
    if (!(await write(block))) return false
  return true
}

/** For results that are for reading, and so are harmless in a pipe too. */
export function* endedLines(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield `${harmless(line)}\n`
}

export const printLines = (lines: readonly string[]): Promise<boolean> => print(endedLines(lines.map(oneLine)))

export const printJson = (value: unknown): Promise<boolean> => print([`${JSON.stringify(value, null, 2)}\n`])

function diffTone(line: string): Tone | undefined {
  if (/^(?:--- "?a\/|\+\+\+ "?b\/|[a-z])/.test(line)) return 'bold'
  return line.startsWith('@@') ? 'cyan' : line.startsWith('+') ? 'green' : line.startsWith('-') ? 'red' : undefined
}

export const printDiff = (pieces: Pieces): Promise<boolean> => print(pieces, diffTone)
