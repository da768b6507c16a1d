/** Timing whole processes side by side. */
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import { join } from 'node:path'
import { repository } from '../scripts/shell.mjs'

export const scratch = fs.mkdtempSync(join(os.tmpdir(), 'perlpie-bench-'))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))

/** `rounds`, if it is set, takes the place of each job's own number. */
export const settings = {}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
export const quote = (word) => `'${word.replaceAll("'", `'\\''`)}'`
export const perlpie = `${quote(process.execPath)} ${quote(join(repository, 'out/main/cli.js'))}`

const env = { ...process.env, PERLPIE_HOME: join(scratch, 'home'), LC_ALL: 'C' }
// Where this is set, Node reads every certificate as it starts, and that is no work of Perlpie's.
delete env.NODE_EXTRA_CA_CERTS

/** Runs a shell line, and gives what it printed. */
export function sh(line, cwd) {
  const { status, stdout, stderr } = spawnSync('bash', ['--norc', '-c', line], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30
  })
  if (status !== 0) throw new Error(`This failed: ${line}\n${stderr}`)
  return stdout
}

/** Memory is the peak of the largest process in the line. */
function timeOnce(line, cwd) {
  const [report, output] = [join(scratch, 'time'), join(scratch, 'output')]
  const started = performance.now()
  sh(
    `/usr/bin/time -f %M -o ${quote(report)} bash --norc -c ${quote(line)} | cat >${quote(output)}; exit \${PIPESTATUS[0]}`,
    cwd
  )
  return { seconds: (performance.now() - started) / 1000, megabytes: fs.readFileSync(report, 'utf8') / 1024 }
}

/** Runs the lines in turn, round after round, so that a slow moment of the machine hits them alike. Gives medians. */
export function race(lines, cwd, { rounds = 5, after = () => {} } = {}) {
  const runs = lines.map(() => [])
  for (let round = 0; round < (settings.rounds ?? rounds); round++)
    for (const [index, line] of lines.entries()) {
      runs[index].push(timeOnce(line, cwd))
      after(index)
    }
  return runs.map((all) => ({
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: median(all.map(({ megabytes }) => megabytes))
  }))
}

export const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`
export const number = (value) => value.toLocaleString('en')

/** A row of a table that holds Perlpie against another program. */
export const comparison = (job, result, ours, peer, theirs) => ({
  Job: job,
  Result: result,
  Perlpie: cost(ours),
  'Compared with': `${peer}: ${cost(theirs)}`,
  Ratio: (ours.seconds / theirs.seconds).toFixed(2)
})

/** The hunks of a preview, each as `path:line`, and a few words on how many there are. */
export function hunksOf(preview, cwd) {
  const { files } = JSON.parse(sh(`${preview} --json`, cwd))
  const places = files.flatMap(({ path, hunks }) => hunks.map(({ line }) => `${path}:${line}`))
  if (places.length === 0) throw new Error(`This found nothing: ${preview}`)
  return { places, result: `${number(places.length)} changes in ${number(files.length)} files` }
}

/** As Markdown, for docs/performance.md. */
export function printTable(rows) {
  const line = (cells) => console.log(`| ${cells.join(' | ')} |`)
  line(Object.keys(rows[0]))
  line(Object.keys(rows[0]).map(() => '---'))
  for (const row of rows) line(Object.values(row).map((cell) => String(cell).replaceAll('|', '\\|')))
}
