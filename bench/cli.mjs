/** Perlpie's command line against perl, ripgrep and sd, on the kernel. */
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'
import { perlpie, quote, race, scratch, sh, verdict } from './measure.mjs'

const sources = "--glob '*.{c,h}'"
const preview = (rule, folder = '.') => `${perlpie} preview -e ${quote(rule)} ${sources} ${folder}`
const rg = (flags, pattern, folder = '.') => `rg --hidden ${flags} ${quote(pattern)} ${sources} ${folder}`
const perl = (flags, rule, folder = '.') =>
  `rg --hidden --files -0 ${sources} ${folder} | xargs -0 perl ${flags} ${quote(rule)}`
export const plainSearch = rg('-n', String.raw`\bspin_trylock\b`)

function agree(name, ours, theirs) {
  if (ours.length === 0 || ours.toSorted().join('\n') !== theirs.toSorted().join('\n'))
    throw new Error(`Perlpie and its peer disagree on "${name}": ${ours.length} results against ${theirs.length}.`)
}

/** The peer must find a match on the very lines where Perlpie has a hunk, as many times. */
function agreeOnPlaces(name, cwd, ours, theirs) {
  const { files } = JSON.parse(sh(`${ours} --json`, cwd))
  const places = files.flatMap(({ path, hunks }) => hunks.map(({ line }) => `${path}:${line}`))
  agree(name, places, sh(theirs, cwd).match(/(?<=^(?:\.\/)?)\w[^:\n]*:\d+/gm) ?? [])
  return `${places.length.toLocaleString('en')} hunks in ${files.length.toLocaleString('en')} files`
}

function row(job, result, ours, peer, theirs, bar) {
  const ratio = ours.seconds / theirs.seconds
  const [seconds, megabytes] = [
    ({ seconds }) => `${seconds.toFixed(2)} s`,
    ({ megabytes }) => `${Math.round(megabytes)} MB`
  ]
  return {
    job,
    result,
    Perlpie: `${seconds(ours)}, ${megabytes(ours)}`,
    peer: `${peer}: ${seconds(theirs)}, ${megabytes(theirs)}`,
    ratio: ratio.toFixed(2),
    bar: verdict(ratio, bar)
  }
}

function searches(kernel) {
  const jobs = [
    ['a word', String.raw`\bspin_trylock\b`, '', 1],
    ['the same with /i', String.raw`\bspin_trylock\b`, 'i', 1.5],
    ['any of three words', String.raw`\b(?:spin_trylock|mutex_trylock|down_trylock)\b`, '', 1.5]
  ]
  return jobs.flatMap(([name, pattern, flags, bar]) => {
    const [ours, options] = [preview(`s/${pattern}/renamed/g${flags}`), `-n${flags}`]
    const result = agreeOnPlaces(name, kernel, ours, rg(`${options}oP`, pattern))
    const [own, pcre, plain] = race([ours, rg(`${options}P`, pattern), rg(options, pattern)], kernel, { rounds: 7 })
    return [row(name, result, own, 'rg -P', pcre, bar), ...(bar === 1 ? [row(name, result, own, 'rg', plain)] : [])]
  })
}

function substitutions(kernel) {
  const jobs = [
    ['no fixed text, on fs/', String.raw`\b(\w{4,}) \1\b`, '$1', 'fs', 0.75],
    ['dense', String.raw`\bu32\b`, 'uint32_t', '.', 0.75],
    // A program that is more than an s/// is shown every line, and gives one hunk for a line.
    ['worst case: no filter helps, on fs/', String.raw`\b(\w{4,}) \1\b`, '$1', 'fs', undefined, '$seen++; ']
  ]
  return jobs.map(([name, pattern, replacement, folder, bar, prefix = '']) => {
    const rule = `${prefix}s/${pattern}/${replacement}/g`
    const places = perl(
      '-ne',
      `print "$ARGV:$.\\n" ${prefix ? 'if' : 'while'} /${pattern}/g; close ARGV if eof`,
      folder
    )
    const result = agreeOnPlaces(name, kernel, preview(rule, folder), places)
    const [own, peer] = race([preview(rule, folder), `${perl('-pe', rule, folder)} >/dev/null`], kernel, { rounds: 3 })
    return row(name, result, own, 'perl -pe', peer, bar)
  })
}

/** On a copy, which is put back after each run. */
function applying(kernel) {
  const copy = join(scratch, 'kernel')
  sh(`cp -a ${quote(kernel)} ${quote(copy)} && sync`)
  const [pattern, name] = [String.raw`\bkmalloc_array\b`, 'kmalloc_many']
  const [rule, list] = [quote(`s/${pattern}/${name}/g`), rg('-l0', pattern)]
  const files = sh(list, copy).split('\0').filter(Boolean)
  const results = new Set()
  const after = () => {
    const hash = createHash('sha256')
    for (const file of files) {
      hash.update(fs.readFileSync(join(copy, file)))
      fs.copyFileSync(join(kernel, file), join(copy, file))
      fs.rmSync(join(copy, `${file}.bak`), { force: true })
    }
    results.add(hash.digest('hex'))
    sh('sync')
  }
  const lines = [
    `${perlpie} apply -e ${rule} ${sources}`,
    `${list} | xargs -0 perl -pi.bak -e ${rule}`,
    `${list} | xargs -0 sd ${quote(pattern)} ${name}`
  ]
  const [own, withPerl, withSd] = race(lines, copy, { after })
  if (results.size > 1) throw new Error('Perlpie, perl and sd left different files.')
  fs.rmSync(copy, { recursive: true })
  const [job, result] = ['apply, with backups, journal and fsync', `${files.length} files`]
  return [
    row(job, result, own, 'rg -l | xargs perl -pi.bak', withPerl, 2),
    row(job, result, own, 'rg -l | xargs sd', withSd)
  ]
}

function oneFile(kernel) {
  const [own, peer] = race([`${perlpie} preview -e s/the/a/g README`, `${quote(process.execPath)} -e 0`], kernel, {
    rounds: 9
  })
  return [{ ...row('one file', '', own, 'node -e 0', peer), bar: verdict(own.seconds, 0.6).replace(':', ' s:') }]
}

export const cliJobs = { searches, substitutions, applying, oneFile }
