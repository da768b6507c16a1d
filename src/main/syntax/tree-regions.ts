/** The comments, strings and text in a tree-sitter tree. */
import type { Node } from 'web-tree-sitter'
import { languages, type Language } from './languages'
import type { Region } from './parsed'

const comments = ['comment', 'line_comment', 'block_comment', 'html_comment', 'js_comment', 'hash_bang_line']
const groups = [
  ...['element', 'script_element', 'style_element', 'jsx_element', 'jsx_self_closing_element'],
  ...['type_arguments', 'type_argument_list', 'template_argument_list', 'closure_parameters']
]
/** In Python, `lambda a, b` and `for a, b` are groups from their keyword to the end of this field. */
const pythonLists = new Map([
  ['lambda', 'parameters'],
  ['for_in_clause', 'left']
])

/** The regions of a script or a style sheet inside a page. */
type Embedded = (language: Language, text: string) => Region[]

/** A node's children cost a call each, so they are read only where its text could hold code. */
const mayHoldCode = /[${`]/

/** C's grammar leaves the body of a macro unread. */
function inMacro(from: number, body: string): Region[] {
  return [...body.matchAll(/"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\\w+|\\.)'|\/\/.*|\/\*[^]*?\*\//g)].map((found) => ({
    kind: found[0].startsWith('/') ? 'comment' : 'string',
    from: from + found.index,
    to: from + found.index + found[0].length
  }))
}

/** Where the parser lost its way, the quotes of a string are still tokens, though no node holds them together. */
function looseStrings(error: Node): Region[] {
  const regions: Region[] = []
  let open: Node | undefined
  for (const child of error.children.filter(({ type }) => type === '"' || type === "'")) {
    if (!open || open.startPosition.row !== child.startPosition.row) open = child
    else if (open.type === child.type) {
      regions.push({ kind: 'string', from: open.startIndex, to: child.endIndex })
      open = undefined
    }
  }
  return regions
}

/** The language inside a page's `<script>` or `<style>`. A template has none. */
export function embeddedLanguage({ parent }: Node): Language | undefined {
  if (parent?.type === 'style_element') return languages.css
  const type = /\stype\s*=\s*["']?([^"'\s>]+)/i.exec(parent?.firstChild?.text ?? '')?.[1] ?? 'module'
  if (/json$|^importmap$/i.test(type)) return languages.json
  return /script$|^module$/i.test(type) ? languages.javascript : undefined
}

function inPage(node: Node, embedded: Embedded): Region[] {
  const { startIndex, endIndex, text } = node
  const language = embeddedLanguage(node)
  if (!language) return [{ kind: 'text', from: startIndex, to: endIndex }]
  return embedded(language, text).map(({ kind, from, to }) => ({ kind, from: from + startIndex, to: to + startIndex }))
}

export function regionsIn(root: Node, language: Language, source: string, embedded: Embedded): Region[] {
  const { strings = [], text = [], inStrings } = language
  const special = [...(root.hasError ? ['ERROR'] : []), 'preproc_arg', 'raw_text']
  const lists = language === languages.python ? [...pythonLists.keys()] : []
  const regions: Region[] = []
  const addAll = (more: readonly Region[]) => more.forEach((region) => regions.push(region))
  for (const node of root.descendantsOfType([...comments, ...groups, ...lists, ...strings, ...text, ...special])) {
    // TypeScript and PHP have a keyword `string`.
    if (!node.isNamed) continue
    const { type, startIndex: from, endIndex: to } = node
    if (comments.includes(type)) regions.push({ kind: 'comment', from, to: source[to - 1] === '\n' ? to - 1 : to })
    else if (groups.includes(type)) regions.push({ kind: 'group', from, to })
    else if (lists.includes(type))
      regions.push({ kind: 'group', from, to: node.childForFieldName(pythonLists.get(type) ?? '')?.endIndex ?? from })
    else if (text.includes(type)) regions.push({ kind: 'text', from, to })
    else if (type === 'ERROR') addAll(looseStrings(node))
    else if (type === 'preproc_arg') addAll(inMacro(from, source.slice(from, to)))
    else if (type === 'raw_text') addAll(inPage(node, embedded))
    else {
      regions.push({ kind: 'string', from, to })
      if (!inStrings || !mayHoldCode.test(source.slice(from, to))) continue
      for (const child of node.namedChildren)
        if (inStrings.test(child.type)) regions.push({ kind: 'code', from: child.startIndex, to: child.endIndex })
    }
  }
  return regions.sort((one, other) => one.from - other.from || other.to - one.to)
}
