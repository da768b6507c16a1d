/** The mistakes that can be told from a rule's text and from whether it changed anything. */
import type { Rule } from '@shared/model/recipe'
import type { Advice, RuleResult } from './advice'
import { byteEscapes, dollarForEnd, newlineInLineMode, quotedGroup, sedSyntax, swappedLazy } from './pattern'
import { bytesInTransliteration, thrownAway, unclosedSubstitution } from './program'
import {
  backslashGroup,
  codeWithoutE,
  doubleEvaluation,
  groupAsArray,
  hexEscape,
  missingGroup,
  ownVariable,
  programName,
  uncapturedText
} from './replacement'
import { subjectsOf, type Subject } from './subject'

const checks: ReadonlyArray<(subject: Subject, result: RuleResult) => Advice | null> = [
  swappedLazy,
  // The first two explain why a group is missing.
  (subject, result) => quotedGroup(subject, result) ?? sedSyntax(subject, result) ?? missingGroup(subject),
  newlineInLineMode,
  dollarForEnd,
  byteEscapes,
  backslashGroup,
  programName,
  ownVariable,
  groupAsArray,
  hexEscape,
  codeWithoutE,
  doubleEvaluation,
  uncapturedText
]

export function mistakesIn(rule: Rule, result: RuleResult): Advice[] {
  const inParts = subjectsOf(rule).flatMap((subject) => checks.map((check) => check(subject, result)))
  const inWhole =
    rule.kind === 'perl' ? [thrownAway(rule), bytesInTransliteration(rule, result), unclosedSubstitution(rule)] : []
  return [...inParts, ...inWhole].filter((advice) => advice !== null)
}
