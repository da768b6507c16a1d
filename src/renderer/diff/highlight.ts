/** Syntax colours for single lines. A hunk comes without the file above it, so each line is read from a fresh start. */
import { StringStream, type StreamParser } from '@codemirror/language'
import { c, clike, cpp, csharp, dart, java, kotlin, scala } from '@codemirror/legacy-modes/mode/clike'
import { css, sCSS } from '@codemirror/legacy-modes/mode/css'
import { go } from '@codemirror/legacy-modes/mode/go'
import { javascript, json, typescript } from '@codemirror/legacy-modes/mode/javascript'
import { lua } from '@codemirror/legacy-modes/mode/lua'
import { perl } from '@codemirror/legacy-modes/mode/perl'
import { properties } from '@codemirror/legacy-modes/mode/properties'
import { python } from '@codemirror/legacy-modes/mode/python'
import { ruby } from '@codemirror/legacy-modes/mode/ruby'
import { rust } from '@codemirror/legacy-modes/mode/rust'
import { shell } from '@codemirror/legacy-modes/mode/shell'
import { standardSQL } from '@codemirror/legacy-modes/mode/sql'
import { swift } from '@codemirror/legacy-modes/mode/swift'
import { toml } from '@codemirror/legacy-modes/mode/toml'
import { html, xml } from '@codemirror/legacy-modes/mode/xml'
import { yaml } from '@codemirror/legacy-modes/mode/yaml'

const words = (list: string) => Object.fromEntries(list.split(/\s+/).map((word) => [word, true]))

const php = clike({
  name: 'php',
  keywords: words(`abstract and array as break case catch class clone const continue declare default die do echo else
    elseif empty endfor endforeach endif endswitch endwhile enum exit extends final finally fn for foreach function
    global if implements include include_once instanceof interface isset list match namespace new or php print private
    protected public readonly require require_once return static switch throw trait try unset use var while yield`),
  atoms: words('true false null TRUE FALSE NULL'),
  hooks: {
    $: (stream: StringStream) => (stream.eatWhile(/\w/) ? 'variableName.special' : null),
    '#': (stream: StringStream) => (stream.skipToEnd(), 'comment')
  }
})

const extensions: ReadonlyArray<readonly [StreamParser<unknown>, string]> = [
  [c, 'c h'],
  [cpp, 'cc cpp cxx hpp hh m mm'],
  [csharp, 'cs'],
  [css, 'css'],
  [dart, 'dart'],
  [go, 'go'],
  [html, 'html htm vue svelte'],
  [java, 'java groovy gradle'],
  [javascript, 'js mjs cjs jsx'],
  [json, 'json jsonc'],
  [kotlin, 'kt kts'],
  [lua, 'lua'],
  [perl, 'pl pm t'],
  [php, 'php phtml inc'],
  [properties, 'ini env properties cfg'],
  [python, 'py'],
  [ruby, 'rb rake gemfile'],
  [rust, 'rs'],
  [scala, 'scala'],
  [sCSS, 'scss less'],
  [shell, 'sh bash zsh'],
  [standardSQL, 'sql'],
  [swift, 'swift'],
  [toml, 'toml'],
  [typescript, 'ts mts cts tsx'],
  [xml, 'xml svg xsl plist csproj'],
  [yaml, 'yml yaml']
]
const parsers = new Map(extensions.flatMap(([parser, list]) => list.split(' ').map((name) => [name, parser] as const)))

const colours = {
  keyword: /^(keyword|tag(Name)?$|meta)/,
  string: /^string/,
  number: /^(number|atom|bool|null)/,
  name: /^(variable-2|variableName\.special|type|attribute|def$|builtin)/,
  comment: /^comment/
}

export interface Token {
  /** It starts where the one before it ends. */
  readonly to: number
  readonly colour: string | undefined
}

const insideBlockComment = /^\s*\*(\s|\/|$)/

export function tokensOf(path: string, text: string): Token[] {
  const parser = parsers.get(path.split(/[./]/).pop()?.toLowerCase() ?? '')
  if (!parser || text.length > 1000) return [{ to: text.length, colour: undefined }]
  if (insideBlockComment.test(text)) return [{ to: text.length, colour: 'comment' }]
  const tokens: Token[] = []
  const stream = new StringStream(text, 4, 2)
  const state = parser.startState?.(2)
  // A parser may take a few turns without moving; the limit is for one that never would.
  for (let turns = 4 * text.length; !stream.eol() && turns > 0; turns--) {
    const style = parser.token(stream, state) ?? ''
    const colour = Object.entries(colours).find(([, names]) => names.test(style))?.[0]
    if (tokens.length > 0 && tokens.at(-1)?.colour === colour) tokens.pop()
    tokens.push({ to: stream.pos, colour })
    stream.start = stream.pos
  }
  return [...tokens, { to: text.length, colour: undefined }]
}
