import { Asterisk, CaseSensitive, Code, FileInput, Replace, Table2, type LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import type { RuleError } from '@shared/model/plan'
import type { KindName, Rule, RuleOf } from '@shared/rules/kinds'
import { FindForm } from './find-form'
import { PerlForm } from './perl-form'
import { PlaceholderForm } from './placeholder-form'
import { RenameForm } from './rename-form'
import { TableForm } from './table-form'

interface RuleForm<Of extends Rule> {
  readonly icon: LucideIcon
  readonly Form: ComponentType<{ rule: Of; error?: RuleError }>
}

const forms: { readonly [Kind in KindName]: RuleForm<RuleOf<Kind>> } = {
  find: { icon: Replace, Form: FindForm },
  wildcards: { icon: Asterisk, Form: FindForm },
  rename: { icon: CaseSensitive, Form: RenameForm },
  placeholder: { icon: FileInput, Form: PlaceholderForm },
  table: { icon: Table2, Form: TableForm },
  perl: { icon: Code, Form: PerlForm }
}

export const formOf = ({ kind }: Pick<Rule, 'kind'>): RuleForm<Rule> => forms[kind] as RuleForm<Rule>
