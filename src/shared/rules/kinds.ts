import { findKind } from './find'
import type { RuleKind } from './kind'
import { perlKind } from './perl'
import { placeholderKind } from './placeholder'
import { renameKind } from './rename'
import { tableKind } from './table'
import { wildcardsKind } from './wildcards'

/** Every kind of rule, in the order that the window and the help show them. */
export const ruleKinds = {
  find: findKind,
  wildcards: wildcardsKind,
  rename: renameKind,
  placeholder: placeholderKind,
  table: tableKind,
  perl: perlKind
}

export type KindName = keyof typeof ruleKinds
export type RuleOf<Kind extends KindName> = Parameters<(typeof ruleKinds)[Kind]['isBlank']>[0]
export type Rule = RuleOf<KindName>

export const kindNames = Object.keys(ruleKinds) as KindName[]

export const kindOf = ({ kind }: Pick<Rule, 'kind'>): RuleKind<Rule> => ruleKinds[kind]
