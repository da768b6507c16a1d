/** The jobs that parse code, on WordPress: wildcard rules against ast-grep, and the syntax check. */
import fs from 'node:fs'
import { join } from 'node:path'
import { comparison, hunksOf, perlpie, quote, race, scratch, sh } from './measure.mjs'

const sources = "--glob '*.php'"

/** ast-grep makes fewer of the changes in one pass, so the two results are not held against each other. */
export function wildcards(wordpress) {
  const copy = join(scratch, 'wordpress')
  const after = () => sh(`rm -rf ${quote(copy)} && cp -a ${quote(wordpress)} ${quote(copy)} && sync`)
  const jobs = [
    ['array(...)', '[...]', 'array($$$A)', '[$$$A]'],
    ['echo ...;', 'custom_echo(...);', 'echo $A;', 'custom_echo($A);']
  ]
  after()
  const rows = jobs.map(([find, replace, pattern, rewrite]) => {
    const rule = `--wildcards --find ${quote(find)} --replace ${quote(replace)} ${sources}`
    const { result } = hunksOf(`${perlpie} preview ${rule}`, copy)
    const peer = `ast-grep run --lang php --pattern ${quote(pattern)} --rewrite ${quote(rewrite)} --update-all .`
    const [own, theirs] = race([`${perlpie} apply ${rule}`, peer], copy, { rounds: 3, after })
    return comparison(`applying \`${find}\` → \`${replace}\``, result, own, '`ast-grep`', theirs)
  })
  fs.rmSync(copy, { recursive: true })
  return rows
}

export function syntaxCheck(wordpress) {
  const rule = String.raw`s/\becho (.+?);/custom_echo($1);/g`
  const plain = `${perlpie} preview -e ${quote(rule)} ${sources}`
  // The rule breaks some files, for which the exit status must be 1.
  const [own, without] = race([`${plain} --check-syntax; [ $? = 1 ]`, plain], wordpress, { rounds: 3 })
  const { result } = hunksOf(plain, wordpress)
  return [comparison(`\`${rule}\` with the syntax check`, result, own, 'without it', without)]
}
