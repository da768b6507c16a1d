import { CaseSensitive, Code, FileInput, Replace, Table2, type LucideIcon } from 'lucide-react'
import type { Rule } from '@shared/model/recipe'
import { count } from '@shared/model/words'

interface Kind {
  readonly title: string
  readonly description: string
  readonly icon: LucideIcon
}

export const kinds: Readonly<Record<Rule['kind'], Kind>> = {
  find: { title: 'Find and replace', description: 'One text for another', icon: Replace },
  rename: { title: 'Rename everywhere', description: 'userId, UserId and USER_ID at once', icon: CaseSensitive },
  placeholder: { title: 'Fill in a template', description: 'Values for {{PLACEHOLDERS}}', icon: FileInput },
  table: { title: 'Table of pairs', description: 'Many old and new texts at once', icon: Table2 },
  perl: { title: 'Perl', description: 'Any program that perl -p takes', icon: Code }
}

/** A rule in one line. */
export function gist(rule: Rule): string {
  switch (rule.kind) {
    case 'find':
      return `${rule.find} → ${rule.replace}`
    case 'perl':
      return rule.program
    case 'rename':
      return `${rule.from} → ${rule.to}`
    case 'table':
      return count(rule.pairs.length, 'pair')
    case 'placeholder':
      return rule.shape
  }
}
