import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import type { Plugin } from 'vite'
import { packImage } from '../src/main/perl/image'
import { Interpreter, perlFiles } from '../src/main/perl/interpreter'

const sources = ['runner.pl', 'sandbox.pl', 'posix.pl'].map((name) => resolve('src/main/perl', name))
const dataSections = [11, 12]

/** A WebAssembly binary is a header, then sections: each an id, a size in LEB128, and that many bytes. */
function withoutData(binary: Buffer): Buffer {
  const kept = [binary.subarray(0, 8)]
  for (let start = 8, end; start < binary.length; start = end) {
    let [size, at] = [0, start + 1]
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = binary.readUInt8(at++)
      size += (byte & 0x7f) * 2 ** shift
      more = byte >= 0x80
    }
    end = at + size
    if (!dataSections.includes(binary.readUInt8(start))) kept.push(binary.subarray(start, end))
  }
  return Buffer.concat(kept)
}

/**
 * More than half of the binary is Image::ExifTool, which each worker would have to load. A table lists the files inside
 * the binary, each as three addresses: of its path, its start and its end.
 */
function blankExifTool(memory: Buffer): void {
  const paths = memory.toString('latin1').matchAll(/\/zeroperl\/lib\/[\w./-]+\/Image\/ExifTool[\w./-]*\0/g)
  const addresses = new Set([...paths].map(({ index }) => index))
  const words = new Uint32Array(memory.buffer)
  // Each file starts where the one before it ends, which tells a row from other numbers.
  const isRow = (word: number, at: number): boolean =>
    addresses.has(word) && words[at + 1] === words[at - 1] && (words[at + 1] ?? 0) < (words[at + 2] ?? 0)
  const rows: number[] = []
  words.forEach((word, at) => isRow(word, at) && rows.push(at))
  if (rows.length === 0 || rows.length !== addresses.size)
    throw new Error('This zeroperl lists its files in another way. Bring scripts/perl-image.mts up to date.')
  for (const at of rows) memory.fill(0, words[at + 1], words[at + 2])
}

/** Writes Perl beside the worker in two parts: its code, and its memory as it is once the runner has been loaded. */
export const perlImage: Plugin = {
  name: 'perl-image',
  buildStart() {
    for (const source of sources) this.addWatchFile(source)
  },
  writeBundle({ dir = 'out/main' }) {
    const binary = readFileSync(createRequire(import.meta.url).resolve('@6over3/zeroperl-ts/zeroperl.wasm'))
    const loaded = [...sources.map((source) => readFileSync(source, 'utf8')), 'Perlpie::ready()']
    const { memory, start } = Interpreter.imageOf(binary, loaded)
    blankExifTool(memory)
    writeFileSync(join(dir, perlFiles.image), packImage(memory.subarray(start)))
    writeFileSync(join(dir, perlFiles.code), withoutData(binary))
  }
}
