const megabyte = 1024 * 1024

/** Past any of these, the file is refused by name and the rest go on. */
export const limits = {
  fileBytes: 256 * megabyte,
  /** By one rule in one file. Each takes over 150 bytes on its way to the plan, and a worker has 4 GB at most. */
  changes: 30_000_000,
  /** Of all files together, when rules carry their state from one to the next. */
  carriedBytes: 1024 * megabyte,
  /** For each Perl interpreter. */
  perlMemoryBytes: 1536 * megabyte,
  /** For each file, unless the user sets a time. */
  seconds: 10,
  /** Added to the default time, so that a large file is not taken for a runaway rule. */
  secondsPerMegabyte: 1,
  /** A preview gives up on the remaining files once its rules have run away in this many. */
  runaways: 10,
  /** A larger file is not parsed: it has no syntax check, and rules that need its grammar refuse it. */
  parseBytes: 8 * megabyte,
  parseSeconds: 20,
  /** For finding which hunks break one file. After that, the file is marked as a whole. */
  blameSeconds: 5,
  /** Of what rules print outside the files, for each preview. */
  printedChars: 100_000
} as const

export const inMegabytes = (bytes: number): number => Math.round(bytes / megabyte)
