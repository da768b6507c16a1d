/** The entry point of a thread that parses files for the syntax check. */
import { parentPort, workerData } from 'node:worker_threads'
import type { Place } from '@shared/model/places'
import type { FileCheck } from '@shared/model/syntax'
import { hashOf } from '../../disk/hash'
import { readFile } from '../../files/read'
import { checkEdits } from '../../syntax/breaks'
import { languageOf } from '../../syntax/languages'
import { decodedText } from '../../syntax/offsets'
import { TooLargeToParse } from '../../syntax/parsed'
import { Parsers } from '../../syntax/parsers'
import { placeAt, placeMapFor } from '../../syntax/places'
import { decode } from '../../text'
import { endingsOf, withEndings } from '../../text/endings'
import { lowerPriority } from '../workers/priority'
import type { SyntaxRequest, SyntaxResponse } from './protocol'

const spentAtBytes = 2 * 1024 * 1024
let spent = false

function open({ root, path, encoding }: SyntaxRequest, hash?: string) {
  const bytes = readFile(root, path)
  if ('reason' in bytes || (hash !== undefined && hashOf(bytes) !== hash)) return null
  const read = decode(bytes, encoding)
  if ('reason' in read) return null
  const endings = endingsOf(read.data)
  const decoded = decodedText(read.data, read.encoding !== 'bytes')
  // The grammars know no lines that end in a lone CR.
  const text = endings.usual === '\r' ? decoded.text.replaceAll('\r', '\n') : decoded.text
  spent ||= text.length > spentAtBytes
  return { text, endings, unitsAt: decoded.unitsAt(), language: languageOf(path, text) }
}

function check(parsers: Parsers, request: SyntaxRequest & { task: 'check' }): FileCheck {
  const file = open(request, request.hash)
  if (!file) return { status: 'stale', places: [], breaks: [], wholeFile: false }
  const { text, endings, unitsAt, language } = file
  const edits = request.hunks.map(({ start, end, after, raw, accepted }) => {
    const [from, to] = [unitsAt(start), unitsAt(end)]
    const insert = raw || endings.usual === '\r' ? after : withEndings(after, text.slice(from, to), endings)
    return { from, to, insert, accepted }
  })
  return checkEdits(parsers, language, text, edits)
}

function places(parsers: Parsers, request: SyntaxRequest & { task: 'places' }): Place[] {
  const file = open(request)
  if (!file?.language) return file ? request.offsets.map(() => 'text') : []
  try {
    const map = parsers.using(file.language, file.text, placeMapFor)
    const ascending = [...request.offsets].sort((one, other) => one - other)
    const byOffset = new Map(ascending.map((offset) => [offset, placeAt(map, file.unitsAt(offset))]))
    return request.offsets.map((offset) => byOffset.get(offset) ?? 'code')
  } catch (error) {
    if (error instanceof TooLargeToParse) return []
    throw error
  }
}

// The check gives way to the preview.
lowerPriority(10)

void Parsers.start(workerData as string).then((parsers) =>
  parentPort?.on('message', (request: SyntaxRequest) => {
    const result = request.task === 'check' ? check(parsers, request) : places(parsers, request)
    parentPort?.postMessage({ result, spent } satisfies SyntaxResponse)
  })
)
