/** What the window shows of a project's files to someone who is writing a recipe. */
import { posix } from 'node:path'
import glob from 'fast-glob'
import type { TextFile } from '@shared/api/project'
import type { SampleLine } from '@shared/api/recipe'
import { readFile, readStart } from '../files/read'
import { decode, stringOf } from '../text'
import type { Plan, PlanFile } from '../plan/plan'

const most = { types: 6, typesTried: 20, filesTried: 3, bytesTried: 4096, lines: 30, linesOfFile: 5, lineBytes: 400 }

function isBinary(root: string, path: string): boolean {
  const text = decode(readStart(root, path, most.bytesTried))
  return 'reason' in text && text.reason === 'binary'
}

/** The commonest endings of text files, such as `.php`, commonest first. */
export function commonTypes(root: string, paths: readonly string[]): string[] {
  const byType = new Map<string, string[]>()
  for (const path of paths) {
    const type = posix.extname(path)
    if (/^\.\w{1,10}$/.test(type) && !byType.get(type)?.push(path)) byType.set(type, [path])
  }
  return [...byType]
    .sort(([a, aPaths], [b, bPaths]) => bPaths.length - aPaths.length || (a < b ? -1 : 1))
    .slice(0, most.typesTried)
    .filter(([, some]) => !some.slice(0, most.filesTried).every((path) => isBinary(root, path)))
    .slice(0, most.types)
    .map(([type]) => type)
}

function textOf(root: string, path: string, encoding?: string) {
  const bytes = readFile(root, path)
  const text = Buffer.isBuffer(bytes) ? decode(bytes, encoding) : null
  return text && 'data' in text ? text : null
}

/** A browser tells a chosen file's name and text but not its path, so it is known by those. */
export function globsExcluding(root: string, paths: readonly string[], file: TextFile): string[] {
  return paths
    .filter((path) => posix.basename(path) === file.name)
    .filter((path) => {
      const text = textOf(root, path)
      return text !== null && stringOf(text.data, text.encoding) === file.text
    })
    .map((path) => `!${path.includes('/') ? '' : './'}${glob.posix.escapePath(path)}`)
}

const endsLine = (byte: number | undefined) => byte === undefined || byte === 0x0a || byte === 0x0d

function linesOf(root: string, { path, encoding, hunks }: PlanFile): SampleLine[] {
  const data = textOf(root, path, encoding)?.data
  if (!data) return []
  return Array.from({ length: Math.min(hunks.length, most.linesOfFile) }, (_, index) => hunks.at(index)).flatMap(
    ({ start, end, line }) => {
      while (!endsLine(data[start - 1]) && end - start <= most.lineBytes) start--
      while (!endsLine(data[end]) && end - start <= most.lineBytes) end++
      return end - start > most.lineBytes
        ? []
        : { path, line, text: stringOf(data.subarray(start, end), encoding).trim() }
    }
  )
}

/** Some of the lines that a plan's hunks stand on, no two alike and none too long to edit by hand. */
export function sampleLines({ root, files }: Plan): SampleLine[] {
  const lines = new Map<string, SampleLine>()
  for (const file of files) {
    if (lines.size >= most.lines) break
    for (const line of linesOf(root, file)) if (!lines.has(line.text)) lines.set(line.text, line)
  }
  return [...lines.values()]
}
