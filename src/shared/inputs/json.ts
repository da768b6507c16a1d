/** Variables from JSON, which may have comments and trailing commas, as editors' settings files do. */
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser'
import { UserError } from '../model/errors'

function treeOf(text: string): Node | undefined {
  const errors: ParseError[] = []
  const tree = parseTree(text, errors, { allowTrailingComma: true })
  if (!errors[0]) return tree
  const line = text.slice(0, errors[0].offset).split('\n').length
  const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&')
  throw new UserError(`Line ${line} is not valid JSON: ${problem.toLowerCase()}.`)
}

/** Nested objects give dotted names, such as `db.host`. `null` leaves a variable without a value. */
export function parseJsonValues(text: string): Map<string, string | null> {
  const values = new Map<string, string | null>()
  const visit = (object: Node, prefix: string): void => {
    for (const [key, node] of (object.children ?? []).map((property) => property.children ?? [])) {
      if (!key || !node) continue
      const name = prefix + String(key.value)
      if (node.type === 'object') visit(node, `${name}.`)
      else if (node.type === 'string' || node.type === 'null') values.set(name, node.value as string | null)
      // As written, so that 1.10 and a long ID keep their digits.
      else values.set(name, text.slice(node.offset, node.offset + node.length))
    }
  }
  const tree = treeOf(text)
  if (tree?.type !== 'object') throw new UserError('It must be one JSON object, such as {"host": "example.org"}.')
  visit(tree, '')
  return values
}
