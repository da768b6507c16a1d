/** Perlpie's command line against perl and ripgrep, on the kernel. */
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'
import { comparison, hunksOf, perlpie, quote, race, scratch, sh } from './measure.mjs'

const r = String.raw
const sources = "--glob '*.{c,h}'"
const preview = (rule, folder = '.') => `${perlpie} preview -e ${quote(rule)} ${sources} ${folder}`
const rg = (flags, pattern) => `rg --hidden ${flags} ${quote(pattern)} ${sources} .`
const perl = (flags, rule, folder) =>
  `rg --hidden --files -0 ${sources} ${folder} | xargs -0 perl ${flags} ${quote(rule)}`
export const plainSearch = rg('-n', r`\bspin_trylock\b`)

/** The peer must name the very lines on which Perlpie has hunks. */
function agreedResult(cwd, ours, theirs) {
  const { places, result } = hunksOf(ours, cwd)
  const [own, peer] = [places, sh(theirs, cwd).match(/(?<=^(?:\.\/)?)\w[^:\n]*:\d+/gm) ?? []].map((all) => new Set(all))
  if (own.size !== peer.size || places.some((place) => !peer.has(place)))
    throw new Error(`Perlpie and its peer disagree, with ${own.size} lines against ${peer.size}: ${ours}`)
  return result
}

export function searches(kernel) {
  const jobs = [
    ['a word', r`\bspin_trylock\b`, ''],
    ['a word, ignoring case', r`\bspin_trylock\b`, 'i'],
    ['any of three words', r`\b(?:spin_trylock|mutex_trylock|down_trylock)\b`, '']
  ]
  return jobs.flatMap(([name, pattern, flags], index) => {
    const ours = preview(`s/${pattern}/renamed/g${flags}`)
    const peers = index === 0 ? [' -P', ''] : [' -P']
    const lines = peers.map((more) => rg(`-n${flags}${more}`, pattern))
    const result = agreedResult(kernel, ours, lines[0])
    const [own, ...others] = race([ours, ...lines], kernel, { rounds: index === 0 ? 7 : 3 })
    return peers.map((more, at) => comparison(name, result, own, `\`rg${more}\``, others[at]))
  })
}

function againstPerl(kernel, folder, program) {
  const changedLines = `$was = $_; { ${program} } print "$ARGV:$.\\n" if $_ ne $was; close ARGV if eof`
  const ours = preview(program, folder)
  const result = agreedResult(kernel, ours, perl('-ne', changedLines, folder))
  // A short job varies more from one round to the next.
  const rounds = folder === '.' ? 3 : 7
  const [own, peer] = race([ours, `${perl('-pe', program, folder)} >/dev/null`], kernel, { rounds })
  return comparison(`\`${program}\`${folder === '.' ? '' : ` in ${folder}`}`, result, own, '`perl -pe`', peer)
}

export const substitutions = (kernel) => [
  againstPerl(kernel, '.', r`s/\bu32\b/uint32_t/g`),
  againstPerl(kernel, 'fs', r`s/\b(\w{4,}) \1\b/$1/g`)
]

export const programs = (kernel) =>
  [
    r`s/\bkzalloc\b/kz/g; s/\bkfree\b/kf/g`,
    r`next if m{^\s*//}; s/\bmsleep\b/nap/`,
    '$_ = "" if /pr_debug/',
    r`s/\budelay\b/spin/ if $. > 10`
  ].map((program) => againstPerl(kernel, 'drivers/net', program))

/** Perl must see every line of every file for these. The first spends its time on matching, the others on the loop. */
export const unfiltered = (kernel) =>
  [r`$seen++; s/\b(\w{4,}) \1\b/$1/g`, '$_ = "" if length > 120', '$_ = "" if $. % 5000 == 0'].map((program) =>
    againstPerl(kernel, 'fs', program)
  )

/** On a copy, which is put back after each run. */
export function applying(kernel) {
  const copy = join(scratch, 'kernel')
  sh(`cp -a ${quote(kernel)} ${quote(copy)} && sync`)
  const pattern = r`\bkmalloc_array\b`
  const [rule, list] = [quote(`s/${pattern}/kmalloc_many/g`), rg('-l0', pattern)]
  const files = sh(list, copy).split('\0').filter(Boolean)
  const results = new Set()
  const after = () => {
    const hash = createHash('sha256')
    for (const file of files) {
      hash.update(fs.readFileSync(join(copy, file)))
      fs.copyFileSync(join(kernel, file), join(copy, file))
      fs.rmSync(join(copy, `${file}.bak`))
    }
    results.add(hash.digest('hex'))
    sh('sync')
  }
  const lines = [`${perlpie} apply -e ${rule} ${sources}`, `${list} | xargs -0 perl -pi.bak -e ${rule}`]
  const [own, peer] = race(lines, copy, { after })
  if (results.size > 1) throw new Error('Perlpie and perl left different files.')
  fs.rmSync(copy, { recursive: true })
  return [comparison('applying a word', `${files.length} files`, own, '`rg -l | xargs perl -pi.bak`', peer)]
}

export function oneFile(kernel) {
  const lines = [`${perlpie} preview -e s/the/a/g README`, `${quote(process.execPath)} -e 0`]
  const [own, peer] = race(lines, kernel, { rounds: 9 })
  return [comparison('one small file', '', own, '`node -e 0`', peer)]
}
