/** Many old and new texts, all replaced at once. */
import { flag, listOf } from '../../model/fields'
import { count } from '../../model/words'
import type { RuleBase } from '../base'
import { namePairs, switchFlag } from '../flags'
import type { RuleKind } from '../kind'
import { tableCode } from './code'

export type Pair = readonly [old: string, replacement: string]

export interface TableRule extends RuleBase {
  readonly kind: 'table'
  readonly pairs: readonly Pair[]
  readonly word: boolean
  readonly ignoreCase: boolean
  readonly keepCase: boolean
}

const csvRow = (cells: readonly string[]): string => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')

export const tableKind: RuleKind<TableRule> = {
  title: 'Table of pairs',
  description: 'Many old and new texts at once',
  fields: {
    pairs: { ...listOf({ type: 'pair' }), required: true, key: 'table' },
    word: flag,
    ignoreCase: flag,
    keepCase: flag
  },
  isBlank: (rule) => rule.pairs.length === 0,
  summary: (rule) => `Table of ${count(rule.pairs.length, 'pair')}`,
  code: tableCode,
  soughtTexts: (rule) => rule.pairs.map(([old]) => old),

  flags: [
    { usage: '--table <file>', help: 'old,new pairs in CSV or TSV, all replaced at once', value: 'once', main: true },
    { usage: '--header', help: 'the first row of the table is a header' },
    { usage: '--tidy-cells', help: 'trim the cells of the table, and compose their accents' }
  ],
  fromFlags: [
    {
      chosenBy: ['table'],
      takes: ['word', 'ignore-case', 'keep-case', 'header', 'tidy-cells'],
      async read(given) {
        const { parseTable } = await import('../../inputs/table')
        const options = { header: given.has('header'), tidy: given.has('tidy-cells') }
        const pairs = given.file('table', (text) => parseTable(text, options))
        return [
          { pairs, word: given.has('word'), ignoreCase: given.has('ignore-case'), keepCase: given.has('keep-case') }
        ]
      }
    },
    // A rename takes parts of longer names. For whole words only, it is a table of one row.
    {
      chosenBy: ['find', 'keep-case', 'word'],
      takes: ['replace', 'ignore-case'],
      read: (given) => namePairs(given).map((pair) => ({ pairs: [pair], keepCase: true, word: true }))
    }
  ],
  toFlags: (rule) => [
    { flag: '--table', value: '-', input: [['old', 'new'], ...rule.pairs].map(csvRow) },
    ...switchFlag('--word', rule.word),
    ...switchFlag('--ignore-case', rule.ignoreCase),
    ...switchFlag('--keep-case', rule.keepCase)
  ]
}
