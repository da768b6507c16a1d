/** Fills placeholders such as `{{NAME}}` from the recipe's variables. */
import { choice, requiredText } from '../../model/fields'
import type { RuleBase } from '../base'
import { valueFlag } from '../flags'
import type { RuleKind } from '../kind'
import { placeholderCode } from './code'

export const escapes = ['none', 'xml', 'json', 'shell', 'url'] as const
export type Escape = (typeof escapes)[number]

export interface PlaceholderRule extends RuleBase {
  readonly kind: 'placeholder'
  /** Any text around the word `NAME`, such as `{{NAME}}`. */
  readonly shape: string
  readonly escape: Escape
}

export const placeholderKind: RuleKind<PlaceholderRule> = {
  title: 'Fill in a template',
  description: 'Values for {{PLACEHOLDERS}}',
  fields: { shape: { ...requiredText, usual: '{{NAME}}', key: 'placeholder' }, escape: choice(escapes, 'none') },
  isBlank: (rule) => rule.shape === '',
  summary: (rule) => `Fill ${rule.shape}`,
  code: placeholderCode,

  flags: [
    {
      usage: '--placeholder <shape>',
      help: "fill placeholders such as '{{NAME}}' from the variables",
      value: 'texts',
      main: true
    },
    { usage: '--escape <format>', help: 'escape the values of placeholders', value: escapes }
  ],
  fromFlags: [
    {
      chosenBy: ['placeholder'],
      takes: ['escape'],
      read(given) {
        const escape = escapes.find((format) => format === given.text('escape')) ?? 'none'
        // An empty shape would be a blank rule, which does nothing and says nothing.
        return given.texts('placeholder').map((shape) => ({ shape: shape || ' ', escape }))
      }
    }
  ],
  toFlags: (rule) => [{ flag: '--placeholder', value: rule.shape }, ...valueFlag('--escape', rule.escape, 'none')]
}
