/** Reads old,new pairs from CSV or TSV, as a spreadsheet saves them or as people type them. */
import Papa from 'papaparse'
import { UserError } from '../model/errors'
import type { Pair } from '../rules/table'
import { refuseConflicts } from '../rules/table/conflicts'
import { parseUnfenced } from './fence'
import { isReversed, tidyPair } from './table-tidying'

interface Row {
  /** Counts from 1, as in the spreadsheet. */
  readonly number: number
  readonly cells: readonly string[]
}

interface Reading {
  /** The rows that hold something. */
  readonly rows: readonly Row[]
  /** The first row whose quotes do not pair up. */
  readonly badQuotes?: number
}

/**
 * Where two fit equally well, the earlier wins: spaces belong to the separator only if every row has them, and
 * `1,5;1.5` has a decimal comma.
 */
const separators = ['\t', ' , ', ' ; ', '; ', ', ', ';', ',', ' | ', '|']
const sampleRows = 200

const isFilled = (cell = '') => cell.trim() !== ''
const filledCells = (row: Row) => row.cells.filter((cell) => isFilled(cell)).length

function read(text: string, delimiter: string, preview = 0): Reading {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview })
  // Text with tabs is often written with no thought of quoting; then a quote is just a character.
  const unquoted = errors.length > 0 && delimiter === '\t'
  const table = unquoted ? text.split('\n', preview || undefined).map((line) => line.split('\t')) : data
  const rows = table.map((cells, index) => ({ number: index + 1, cells })).filter((row) => filledCells(row) > 0)
  return { rows, badQuotes: errors[0] && !unquoted ? (errors[0].row ?? 0) + 1 : undefined }
}

/** The columns that a header row names. */
function headerColumns({ cells }: Row): readonly [old: number, replacement: number] | undefined {
  const names = cells.map((cell) => cell.trim().toLowerCase())
  const old = names.findIndex((name) => name === 'old' || name === 'find')
  const partner = names[old] === 'old' ? /^new$/ : /^replace( with)?$/
  const replacement = names.findIndex((name) => partner.test(name))
  return old >= 0 && replacement >= 0 ? [old, replacement] : undefined
}

/** A header counts only if nothing but titles stand above it. An empty row sets off a title of several cells. */
function findHeader(rows: readonly Row[]): number {
  const index = rows.findIndex((row) => headerColumns(row))
  const above = rows.slice(0, Math.max(index, 0))
  const setOff = above.length === 1 && (rows[index]?.number ?? 0) - (above[0]?.number ?? 0) > 1
  return setOff || above.every((row) => filledCells(row) === 1 || row.cells[0]?.startsWith('#')) ? index : -1
}

/** Near 1 for a row that splits into a pair. The small parts only break ties, as in `Hello, world;Hi`. */
function rowFit(row: Row, separator: string): number {
  if (row.cells.length < 2) return 0
  if (separator === '\t') return 1
  const startsOddly = row.cells.some((cell) => /^[ ,;]/.test(cell))
  return (filledCells(row) <= 2 ? 1 : 0.5) - (startsOddly ? 0.002 : 0) - (separator.length > 1 ? 0.001 : 0)
}

function guessSeparator(text: string): string {
  const fit = (separator: string) => {
    const { rows, badQuotes } = read(text, separator, sampleRows)
    const pairs = rows.reduce((sum, row) => sum + rowFit(row, separator), 0)
    return (findHeader(rows) >= 0 ? sampleRows : 0) + pairs - (badQuotes ? 0.25 : 0)
  }
  const fits = separators.map(fit)
  return separators[fits.indexOf(Math.max(...fits))] ?? ','
}

/** Without a header, a title is a first row that has no second cell, or an empty one and then an empty row. */
function withoutTitles(rows: readonly Row[]): readonly Row[] {
  const isTitle = (row: Row, next?: Row) =>
    next !== undefined && filledCells(row) === 1 && (row.cells.length === 1 || next.number - row.number > 1)
  return rows.slice(rows.findIndex((row, index) => !isTitle(row, rows[index + 1])))
}

/** `width` is how many columns may hold something. */
function pairOf({ number, cells }: Row, columns: readonly [number, number], width: number): Pair {
  const [old = '', replacement] = columns.map((column) => cells[column])
  if (replacement === undefined)
    throw new UserError(`Row ${number} has one cell. A row is the old text, a comma or a tab, and the new text.`)
  if (cells.slice(width).some((cell) => isFilled(cell)))
    throw new UserError(
      `Row ${number} has more than two cells. Put quotes around a text that holds the separator, ` +
        'or start with a header that names every column, such as old,new,note.'
    )
  if (old === '') throw new UserError(`Row ${number} has nothing to find. Fill it in, or remove the row.`)
  return [old, replacement]
}

/** A Markdown table as text with tabs, under a header that is known for one. The rows keep their numbers. */
function fromMarkdown(text: string): string {
  const [, before, header = '', body = ''] = /^(\s*)(.*\|.*)\n *\|? *:?-{3,}:? *\|[ |:-]*\n([^]*)$/.exec(text) ?? []
  if (before === undefined) return text
  const cellsOf = (line: string): string[] =>
    line
      .replace(/^ *\||(?<!\\)\| *$/g, '')
      .split(/(?<!\\)\|/)
      .map((cell) =>
        cell
          .trim()
          .replace(/^`([^`]+)`$/, '$1')
          .replaceAll('\\|', '|')
      )
  const names = cellsOf(header)
  const [first = '', second = ''] = names
  if (!headerColumns({ number: 1, cells: names }))
    names.splice(0, 2, ...(isReversed([first, second]) ? ['new', 'old'] : ['old', 'new']))
  const rows = [names, [], ...body.split('\n').map(cellsOf)]
  return before.replace(/[^\n]/g, '') + Papa.unparse(rows, { delimiter: '\t', newline: '\n' })
}

function isJson(text: string): boolean {
  try {
    return /^\s*[[{]/.test(text) && Boolean(JSON.parse(text))
  } catch {
    return false
  }
}

/** The user says that the first row is a header, whatever its words are. */
function withKnownHeader(rows: readonly Row[]): readonly Row[] {
  const [first, ...body] = withoutTitles(rows)
  if (!first || findHeader(rows) >= 0) return rows
  const cells = [...first.cells]
  const left = cells.findIndex((cell) => isFilled(cell))
  const reversed = isReversed([cells[left] ?? '', cells[left + 1] ?? ''])
  cells.splice(left, 2, ...(reversed ? ['new', 'old'] : ['old', 'new']))
  return [{ ...first, cells }, ...body]
}

export interface TableOptions {
  /** Rows that conflict are no error. */
  readonly keepConflicts?: boolean
  /** The first row is a header. */
  readonly header?: boolean
  /** Trim the cells, and compose their accents. */
  readonly tidy?: boolean
}

function rowsOf(whole: string): readonly Row[] {
  if (isJson(whole))
    throw new UserError('This is JSON. A table has one row for each pair: old text, a comma or a tab, new text.')
  // Excel's way to declare the separator. Its line stays, empty, so that the rows keep their numbers.
  const declared = /^"?sep=(.)"?$/im.exec(whole.split('\n', 1)[0] ?? '')
  const text = fromMarkdown(whole.slice(declared?.[0].length ?? 0))
  const { rows, badQuotes } = read(text, declared?.[1] ?? guessSeparator(text))
  if (!badQuotes) return rows
  throw new UserError(
    `Row ${badQuotes} has a quote that does not close at the end of its cell. Inside quotes, write a quote twice: "".`
  )
}

export const parseTable = (source: string, options: TableOptions = {}): Pair[] =>
  parseUnfenced(source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'), (text) =>
    pairsOf(options.header ? withKnownHeader(rowsOf(text)) : rowsOf(text), options)
  )

function pairsOf(rows: readonly Row[], { keepConflicts, tidy }: TableOptions): Pair[] {
  const headerAt = findHeader(rows)
  const header = rows[headerAt]
  const isComment = ({ cells }: Row) => cells.length === 1 && cells[0]?.startsWith('#')
  const body = (header ? rows.slice(headerAt + 1) : withoutTitles(rows)).filter((row) => !isComment(row))
  // A spreadsheet's table need not start in its first column.
  const left = body.reduce(
    (least, row) => Math.min(least, row.cells.findIndex(Boolean), row.cells.length - 2),
    Infinity
  )
  const columns = (header && headerColumns(header)) ?? [Math.max(left, 0), Math.max(left, 0) + 1]
  const width = header ? header.cells.findLastIndex((cell) => isFilled(cell)) + 1 : columns[1] + 1
  const pairs = body.map((row) => pairOf(row, columns, width)).map((pair) => (tidy ? tidyPair(pair) : pair))
  if (pairs.length === 0) throw new UserError('The table has no pairs. Give one row for each: old text, new text.')
  if (!keepConflicts) refuseConflicts(pairs, (index) => body[index]?.number ?? 0)
  return [...new Map(pairs.map((pair) => [JSON.stringify(pair), pair])).values()]
}
