/** The parse errors in a tree-sitter tree, and those that its grammar lets through. */
import type { Node } from 'web-tree-sitter'
import { languages, type Language } from './languages'
import type { ParseError } from './parsed'
import { embeddedLanguage } from './tree-regions'

function markedErrors(root: Node): ParseError[] {
  const errors: ParseError[] = []
  // A list, not recursion: a deep tree would overflow the stack.
  for (let pending = root.hasError ? [root] : [], node; (node = pending.pop());) {
    const broken = node.children.filter((child) => child.hasError || child.isError)
    if (node.isMissing)
      errors.push({ at: node.startIndex, message: `${node.isNamed ? 'Something' : `A “${node.type}”`} is missing.` })
    // A missing token that the grammar hides leaves no node, only the mark on its parent.
    else if (node.isError || broken.length === 0) errors.push({ at: node.startIndex })
    for (const child of broken) pending.push(child)
  }
  return errors
}

/** Python's grammar takes an empty block, and a statement at any indentation. */
function indentationErrors(root: Node): ParseError[] {
  return root.descendantsOfType(['module', 'block']).flatMap((block) => {
    const statements = block.namedChildren.filter((child) => !child.isExtra)
    if (statements.length === 0 && block.type === 'block')
      return [{ at: block.startIndex, message: 'It leaves a block empty, which Python does not allow.' }]
    const column = block.type === 'module' ? 0 : statements[0]?.startPosition.column
    return statements
      .filter((statement, index) => statement.startPosition.row > (statements[index - 1]?.endPosition.row ?? -1))
      .filter((statement) => statement.startPosition.column !== column)
      .map(({ startIndex }) => ({ at: startIndex, message: 'A line is not indented as the lines around it are.' }))
  })
}

const strayEndTags = (root: Node): ParseError[] =>
  root
    .descendantsOfType('erroneous_end_tag')
    .map(({ startIndex }) => ({ at: startIndex, message: 'An end tag does not match its start tag.' }))

/** JSX's grammar does not compare the two tags of an element. */
const mismatchedJsx = (root: Node): ParseError[] =>
  root
    .descendantsOfType('jsx_element')
    .filter(
      ({ firstChild, lastChild }) =>
        firstChild?.childForFieldName('name')?.text !== lastChild?.childForFieldName('name')?.text
    )
    .map(({ startIndex }) => ({ at: startIndex, message: 'An end tag does not match its start tag.' }))

/** The shell's grammar takes `then fi` and `do done`. */
const emptyShellBlocks = (root: Node): ParseError[] =>
  root
    .descendantsOfType(['then', 'else', 'do', '{'])
    .filter((opener) => {
      let next = opener.nextSibling
      while (next?.isExtra) next = next.nextSibling
      const isBlock = opener.type !== '{' || opener.parent?.type === 'compound_statement'
      return isBlock && /^(|fi|done|\}|el(se|if)_clause)$/.test(next?.type ?? '')
    })
    .map(({ startIndex }) => ({ at: startIndex, message: 'It leaves a block empty, which the shell does not allow.' }))

/** Ruby's grammar takes an `end` that closes nothing for a name. */
const strayEnds = (root: Node, text: string): ParseError[] =>
  [...text.matchAll(/\bend$/gm)]
    .filter(({ index }) => {
      const node = root.descendantForIndex(index, index + 3)
      return node?.type === 'identifier' && node.parent?.type !== 'call'
    })
    .map(({ index }) => ({ at: index, message: 'It leaves an “end” that closes nothing.' }))

/** The errors of a script or a style sheet inside a page. */
type EmbeddedErrors = (language: Language, text: string) => ParseError[]

const embeddedErrors = (root: Node, errorsOf: EmbeddedErrors): ParseError[] =>
  root.descendantsOfType('raw_text').flatMap((node) => {
    const language = embeddedLanguage(node)
    return language ? errorsOf(language, node.text).map((error) => ({ ...error, at: error.at + node.startIndex })) : []
  })

function unmarkedErrors(root: Node, language: Language, text: string, embedded: EmbeddedErrors): ParseError[] {
  if (language === languages.python) return indentationErrors(root)
  if (language === languages.shell) return emptyShellBlocks(root)
  if (language === languages.ruby) return strayEnds(root, text)
  if (language === languages.html) return [...strayEndTags(root), ...embeddedErrors(root, embedded)]
  return language.text?.includes('jsx_text') && text.includes('</') ? mismatchedJsx(root) : []
}

export const errorsIn = (root: Node, language: Language, text: string, embedded: EmbeddedErrors): ParseError[] => [
  ...markedErrors(root),
  ...unmarkedErrors(root, language, text, embedded)
]
