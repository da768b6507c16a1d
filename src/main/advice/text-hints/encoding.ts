/** Finds files that hold a rule's text, and do not seem to because they are read in the wrong encoding. */
import { isAscii, isUtf8 } from 'node:buffer'
import { encodingLabel, encodings, utf8 } from '@shared/model/encodings'
import type { Hint } from '@shared/model/plan'
import type { Rule } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { kindOf } from '@shared/rules/kinds'
import { flagText } from '@shared/rules/to-flags'
import { FileChooser } from '../../files/chooser'
import { decode } from '../../text'
import { decodeLegacy, encodeLegacy } from '../../text/legacy'
import type { TextHintContext } from './index'
import { anyText, readChosenFiles } from './project-files'

const mostTexts = 200
/** A rule that has found nothing is worth a longer wait. */
const patienceMs = { matched: 500, unmatched: 8000 }

/** The texts beyond ASCII that the rule may be looking for. In Perl, that is any such run of characters. */
function foreignTexts(rule: Rule, hasMatched: boolean): string[] {
  const kind = kindOf(rule)
  const sought = rule.kind === 'rename' ? [rule.from] : (kind.soughtTexts?.(rule) ?? [])
  const typed = rule.kind === 'wildcards' ? rule.find : (kind.typedPerl?.(rule) ?? '')
  const texts = typed === '' ? sought.flatMap((text) => text.split(/[\r\n]+/)) : (typed.match(/[^\0-\x7f]+/g) ?? [])
  // Nearly any byte is some letter in some encoding, so one letter says too little to doubt a rule that works.
  const telling = texts.filter((text) => /[^\0-\x7f]/.test(text) && (!hasMatched || text.length > 1))
  return [...new Set(telling)].slice(0, mostTexts)
}

interface Candidate {
  readonly encoding: string
  /** The texts' bytes in it, where those are valid UTF-8 by chance. */
  readonly passingForUtf8: readonly Buffer[]
}

const candidatesFor = (texts: readonly string[]): Candidate[] =>
  encodings.flatMap(({ name, script }) => {
    const written = script === 'Unicode' ? [] : texts.flatMap((text) => encodeLegacy(text, name) ?? [])
    return written.length > 0 ? [{ encoding: name, passingForUtf8: written.filter((bytes) => isUtf8(bytes)) }] : []
  })

/** The first encoding in which the bytes hold a match. */
function encodingWithMatch(bytes: Buffer, pattern: RegExp, candidates: readonly Candidate[]): string | undefined {
  const isValid = isUtf8(bytes)
  if (isValid && bytes.toString().search(pattern) >= 0) return utf8
  return candidates.find(
    ({ encoding, passingForUtf8 }) =>
      (!isValid || passingForUtf8.some((text) => bytes.includes(text))) &&
      (decodeLegacy(bytes, encoding)?.search(pattern) ?? -1) >= 0
  )?.encoding
}

async function misreadFiles(rule: Rule, texts: readonly string[], hasMatched: boolean, context: TextHintContext) {
  const { request, plan, signal } = context
  const pattern = anyText(texts, true)
  const candidates = candidatesFor(texts)
  const chooser = new FileChooser({ ...request, filters: plan.recipe.filters })
  const misread = new Map<string, string>()
  let othersAreAscii = true
  const milliseconds = hasMatched ? patienceMs.matched : patienceMs.unmatched
  const sawAll = await readChosenFiles(plan, { milliseconds, signal }, (path, bytes) => {
    if (isAscii(bytes) || bytes.includes(0)) return true
    const better = encodingWithMatch(bytes, pattern, candidates)
    const now = better && decode(bytes, request.encodings?.[path] ?? plan.recipe.encoding)
    const isMissed = now && ('reason' in now || (!now.bom && now.data.toString().search(pattern) < 0))
    if (better && isMissed && chooser.takes(rule.files, path)) misread.set(path, better)
    else othersAreAscii = false
    return true
  })
  return { misread, isWholeProject: sawAll && othersAreAscii }
}

export async function encodingHints(rule: Rule, context: TextHintContext): Promise<Hint[]> {
  const { request, plan, probe } = context
  const { recipe } = plan
  const hasMatched = (plan.rules[rule.id]?.hunks ?? 0) > 0
  const texts = foreignTexts(rule, hasMatched)
  if (texts.length === 0 || recipe.bytes || ['names', 'paths'].includes(rule.scope ?? recipe.scope)) return []
  const { misread, isWholeProject } = await misreadFiles(rule, texts, hasMatched, context)

  const hints: Hint[] = []
  for (const encoding of new Set(misread.values())) {
    const paths = [...misread.keys()].filter((path) => misread.get(path) === encoding)
    const settings = { encoding, filters: { ...recipe.filters, paths } }
    const isChosenByUser = paths.some((path) => request.encodings?.[path] !== undefined)
    const first = isChosenByUser ? paths[0] : await probe([{ ...rule, files: undefined }], settings)
    if (!first) continue
    const label = encodingLabel(encoding)
    const [files, they, them] =
      paths.length === 1
        ? [first, 'it', 'it']
        : [`${first} and ${count(paths.length - 1, 'other file')}`, 'they', 'them']
    const message = `${files} would match if ${they} were read as ${label}.`
    // One encoding for the whole recipe would spoil the files that are in another.
    const fix =
      isWholeProject && paths.length === misread.size && !isChosenByUser
        ? { label: `Read the files as ${label}`, recipe: { ...recipe, encoding } }
        : {
            label: `Read ${them} as ${label}`,
            recipe,
            encodings: Object.fromEntries(paths.map((path) => [path, encoding])),
            flags: paths.map((path) => flagText({ flag: '--file-encoding', value: `${path}=${encoding}` })).join(' ')
          }
    hints.push({ code: 'other-encoding', ruleId: rule.id, message, fix })
  }
  return hints
}
