import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import type { Plugin } from 'vite'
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

/** Writes Perl beside the worker in two parts: its code, and its memory as it is once the runner has been loaded. */
export const perlImage: Plugin = {
  name: 'perl-image',
  buildStart() {
    for (const source of sources) this.addWatchFile(source)
  },
  writeBundle({ dir = 'out/main' }) {
    const binary = readFileSync(createRequire(import.meta.url).resolve('@6over3/zeroperl-ts/zeroperl.wasm'))
    // Optimising code that runs once would keep the build from ending for seconds.
    setFlagsFromString('--no-wasm-dynamic-tiering')
    setFlagsFromString('--no-wasm-tier-up')
    const loaded = [...sources.map((source) => readFileSync(source, 'utf8')), 'Perlpie::ready()']
    writeFileSync(join(dir, perlFiles.image), Interpreter.imageOf(binary, loaded))
    writeFileSync(join(dir, perlFiles.code), withoutData(binary))
  }
}
