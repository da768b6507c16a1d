/**
 * All that Perl can ask of the system: the time, random bytes, and two streams to print to. There is no file system
 * behind it, so a rule cannot reach the machine whatever it calls. Perl's own modules are inside its binary.
 */
import { randomFillSync } from 'node:crypto'

export class Exit extends Error {}

const [success, badDescriptor, noSuchFile, notSupported] = [0, 8, 44, 52]
const [root, devNull] = [3, 4]
const [characterDevice, directory] = [2, 3]

type Call = (...args: number[]) => number

export function wasiFor(memory: () => WebAssembly.Memory, print: (bytes: Buffer) => void): Record<string, Call> {
  const bytes = (at = 0, length = 8): Buffer => Buffer.from(memory().buffer, at, length)
  const answer = (at: number | undefined, value: number): number => (bytes(at).writeUInt32LE(value), success)
  const typeOf = (fd: number | undefined): number => (fd === root ? directory : characterDevice)

  const calls: Record<string, Call> = {
    environ_sizes_get: (count, size) => answer(count, 0) + answer(size, 0),
    environ_get: () => success,
    clock_time_get: (_clock, _precision, at) => (bytes(at).writeBigUInt64LE(BigInt(Date.now()) * 1_000_000n), success),
    random_get: (at, length) => (randomFillSync(bytes(at, length)), success),
    proc_exit: () => {
      throw new Exit()
    },

    // Perl will not start without a root folder that holds /dev/null.
    fd_prestat_get: (fd, at = 0) => (fd === root ? answer(at, 0) + answer(at + 4, 1) : badDescriptor),
    fd_prestat_dir_name: (_fd, at) => (bytes(at).write('/'), success),
    path_open: (_fd, _flags, path, length, ...rest) =>
      bytes(path, length).toString() === 'dev/null' ? answer(rest.at(-1), devNull) : noSuchFile,
    path_filestat_get: () => noSuchFile,
    fd_fdstat_get: (fd, at) => (bytes(at, 24).fill(0, 0, 8).fill(0xff, 8).writeUInt8(typeOf(fd)), success),
    fd_filestat_get: (fd, at) => (bytes(at, 64).fill(0).writeUInt8(typeOf(fd), 16), success),
    fd_close: () => success,
    fd_read: (_fd, _parts, _count, at) => answer(at, 0),
    fd_write: (fd, parts = 0, count = 0, at) => {
      let written = 0
      for (let index = 0; index < count; index++) {
        const part = bytes(parts + index * 8)
        if (fd !== devNull) print(bytes(part.readUInt32LE(0), part.readUInt32LE(4)))
        written += part.readUInt32LE(4)
      }
      return answer(at, written)
    }
  }
  return new Proxy(calls, { get: (known, name: string) => known[name] ?? (() => notSupported) })
}
