/** The files that flags name, and paths as the user types them. */
import { constants } from 'node:buffer'
import { basename, dirname, join, resolve } from 'node:path'
import { parseUnfenced } from '@shared/inputs/fence'
import { encodingLabel } from '@shared/model/encodings'
import { codeOf, messageOf, UserError } from '@shared/model/errors'
import { inMegabytes } from '@shared/model/limits'
import { fs } from '../../disk/fs'
import { pathFrom } from '../../disk/paths'
import { bestRealPath, realPath } from '../../disk/real-path'
import { readUserText } from '../../text'
import { encodingGuessFor } from '../../text/doubt'
import { harmless, say } from './terminal'

const causes: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  EISDIR: 'It is a folder. Name a file.',
  EACCES: 'You do not have permission for it.'
}

/** Runs `work`, and puts the file's name before whatever it has to say against the file. */
export function about<Result>(file: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    const code = codeOf(error)
    if (!(error instanceof UserError) && code === undefined) throw error
    throw new UserError(`${file === '-' ? 'Standard input' : file}: ${causes[code ?? ''] ?? messageOf(error)}`)
  }
}

/** `-` is standard input. */
function readBytes(file: string): Buffer {
  if (file !== '-' && fs.statSync(file).size > constants.MAX_STRING_LENGTH)
    throw new UserError(`It is over ${inMegabytes(constants.MAX_STRING_LENGTH)} MB, which is the limit.`)
  return fs.readFileSync(file === '-' ? 0 : file)
}

/** A wrong guess would be written into the project, so a guess is never silent. */
function textOf(file: string, bytes: Buffer): string {
  const guess = encodingGuessFor(bytes)
  if (guess)
    say(
      `${file} is read as ${encodingLabel(guess.encoding)}, and so holds “${harmless(guess.sample)}”. If that guess is wrong, save it as UTF-8.`,
      'yellow'
    )
  return readUserText(bytes)
}

export const readInput = <Value>(file: string, parse: (text: string) => Value): Value =>
  about(file, () => parse(textOf(file, readBytes(file))))

export const projectRoot = (): string => about('The current folder', () => realPath(process.cwd()))

/** From the root, with `/`. An absolute path may well reach the root through a link, as /tmp does on macOS. */
export function projectPath(root: string, typed: string): string {
  if (typed === '')
    throw new UserError('A path is empty. Name a file or folder, or leave it out for the whole project.')
  const ways = [resolve(root, typed), join(bestRealPath(dirname(typed)), basename(typed)), bestRealPath(typed)]
  const inside = ways.map((way) => pathFrom(root, way)).find((path) => path !== null)
  return inside === '' ? '.' : (inside ?? typed)
}

/** A line as it is, if that names something; else as Explorer's "Copy as path" or a hasty hand may have left it. */
function listedPath(line: string): string {
  const tidy = line.trim().replace(/^"(.*)"$/, '$1')
  const guesses = [line, tidy, tidy.replaceAll('\\', '/')]
  return guesses.every((guess) => guess === line) ? line : (guesses.find((guess) => fs.existsSync(guess)) ?? tidy)
}

/** One path a line, or NUL between paths as `find -print0` writes them. */
export function readPathList(file: string): string[] {
  return about(file, () => {
    const bytes = readBytes(file)
    const nulSeparated =
      bytes.at(-1) === 0 && !bytes.includes('\n\0') && fs.existsSync(bytes.subarray(0, bytes.indexOf(0)))
    if (nulSeparated) return bytes.toString().split('\0').filter(Boolean)
    const lines = parseUnfenced(readUserText(bytes), (text) => text.split(/\r\n?|\n/))
    return lines.filter((line) => line.trim() !== '').map(listedPath)
  })
}
