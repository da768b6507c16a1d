/** Any program that `perl -p` takes. */
import { flag, requiredText } from '../../model/fields'
import type { RuleBase } from '../base'
import { switchFlag } from '../flags'
import type { RuleKind } from '../kind'
import { perlCode } from './code'

export interface PerlRule extends RuleBase {
  readonly kind: 'perl'
  readonly program: string
  /** True is `perl -p`; false is `perl -n`, which keeps only what the program prints. */
  readonly autoPrint: boolean
  /** In paragraph mode, squeeze runs of blank lines as `perl -00` does. */
  readonly squeeze: boolean
}

export const perlKind: RuleKind<PerlRule> = {
  title: 'Perl',
  description: 'Any program that perl -p takes',
  fields: { program: { ...requiredText, key: 'perl' }, autoPrint: { ...flag, usual: true }, squeeze: flag },
  isBlank: (rule) => rule.program.trim() === '' && rule.autoPrint && !rule.squeeze,
  summary: (rule) => rule.program.trim(),
  code: perlCode,
  typedPerl: (rule) => rule.program,

  flags: [
    {
      usage: '-e, --perl <program>',
      help: 'Perl, as after perl -pe; repeat it for several rules',
      value: 'texts',
      main: true
    },
    { usage: '-n, --printed-only', help: 'keep only what the program prints, as perl -n does' },
    { usage: '--squeeze', help: 'squeeze blank lines between paragraphs, as perl -00 does' }
  ],
  fromFlags: [
    {
      chosenBy: ['perl'],
      takes: ['printed-only', 'squeeze'],
      read: (given) =>
        given
          .texts('perl')
          .map((program) => ({ program, autoPrint: !given.has('printed-only'), squeeze: given.has('squeeze') }))
    }
  ],
  toFlags: (rule) => [
    { flag: '-e', value: rule.program },
    ...switchFlag('-n', !rule.autoPrint),
    ...switchFlag('--squeeze', rule.squeeze)
  ]
}
