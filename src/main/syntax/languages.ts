/** The languages that have a grammar, and what each one's parse tree calls its comments, strings and statements. */

export interface Language {
  readonly name: string
  /** Matches the file's name. */
  readonly files: RegExp
  /** Matches the program in a `#!` line. */
  readonly interpreter?: RegExp
  /** A tree-sitter grammar in the build's `grammars` folder, or one of the parsers that are written in JavaScript. */
  readonly grammar: string
  readonly strings?: readonly string[]
  /** The children of a string that are code. */
  readonly inStrings?: RegExp
  readonly text?: readonly string[]
  /** A line break or a `}` directly inside such a node ends a statement. */
  readonly statements?: RegExp
  /** Every line break outside brackets ends a statement. */
  readonly byLine?: boolean
  /** What joins a name to its member, if not only a dot. */
  readonly members?: readonly string[]
  /** A `$` is a letter like any other. */
  readonly dollars?: boolean
  /** Names hold hyphens, and spacing between them and punctuation has a meaning. */
  readonly hyphens?: boolean
}

const script = {
  strings: ['string', 'template_string', 'regex'],
  inStrings: /^template_substitution$/,
  text: ['jsx_text'],
  statements: /^(program|statement_block|class_body|switch_(body|case|default)|interface_body|ERROR)$/,
  members: ['?.', '.'],
  dollars: true
}

const cLike = {
  strings: ['string_literal', 'char_literal', 'raw_string_literal', 'system_lib_string'],
  statements: /^(translation_unit|compound_statement|(field_)?declaration_list|case_statement|preproc_(if|el).*)$/,
  members: ['->', '::', '.']
}

export const languages = {
  php: {
    name: 'PHP',
    files: /\.(php\d?|phtml)$/i,
    interpreter: /^php/,
    grammar: 'php',
    strings: ['string', 'encapsed_string', 'heredoc', 'heredoc_body', 'nowdoc', 'shell_command_expression'],
    inStrings: /variable_name$|_expression$/,
    text: ['text'],
    statements: /^(program|compound_statement|colon_block|declaration_list|switch_block|(case|default)_statement)$/,
    members: ['?->', '->', '::', '\\']
  },
  javascript: {
    name: 'JavaScript',
    files: /\.([cm]?js|jsx)$/i,
    interpreter: /^node/,
    grammar: 'javascript',
    ...script
  },
  typescript: {
    name: 'TypeScript',
    files: /\.[cm]?ts$/i,
    interpreter: /^(deno|bun|tsx|ts-node)$/,
    grammar: 'typescript',
    ...script
  },
  tsx: { name: 'TSX', files: /\.tsx$/i, grammar: 'tsx', ...script },
  c: { name: 'C', files: /\.[ch]$/, grammar: 'c', ...cLike },
  cpp: { name: 'C++', files: /\.(cc|[ch]pp|[ch]xx|[ch]\+\+|hh|ipp|tpp|inl|ino|[ch])$/i, grammar: 'cpp', ...cLike },
  python: {
    name: 'Python',
    files: /\.py[iw]?$/i,
    interpreter: /^python/,
    grammar: 'python',
    strings: ['string'],
    inStrings: /^interpolation$/,
    statements: /^(module|block|.*_definition|(if|for|while|try|with|match)_statement|(el|ex|fin|case).*_clause|ERROR)$/
  },
  java: {
    name: 'Java',
    files: /\.java$/i,
    grammar: 'java',
    strings: ['string_literal', 'character_literal'],
    statements: /^(program|block|.*_body|switch_block.*)$/,
    members: ['::', '.'],
    dollars: true
  },
  go: {
    name: 'Go',
    files: /\.go$/i,
    grammar: 'go',
    strings: ['interpreted_string_literal', 'raw_string_literal', 'rune_literal'],
    statements:
      /^(source_file|block|.*_case|.*(statement|declaration|spec)_list|.*switch_statement|const_declaration|ERROR)$/
  },
  rust: {
    name: 'Rust',
    files: /\.rs$/i,
    grammar: 'rust',
    strings: ['string_literal', 'raw_string_literal', 'char_literal'],
    statements: /^(source_file|(match_)?block|declaration_list)$/,
    members: ['?.', '::', '.']
  },
  ruby: {
    name: 'Ruby',
    files: /\.(rb|rake|gemspec)$|^(Gem|Rake)file$/i,
    interpreter: /^ruby/,
    grammar: 'ruby',
    strings: ['string', 'heredoc_body', 'regex', 'subshell', 'string_array', 'bare_string', 'character'],
    inStrings: /^interpolation$/,
    statements:
      /^(program|body_statement|block_body|then|else|do|begin|do_block|(singleton_)?method|class|module|if|elsif|unless|while|case|when|rescue|ensure|ERROR)$/,
    members: ['&.', '::', '.']
  },
  csharp: {
    name: 'C#',
    files: /\.cs$/i,
    grammar: 'c_sharp',
    strings: [
      'string_literal',
      'verbatim_string_literal',
      'raw_string_literal',
      'character_literal',
      'interpolated_string_expression'
    ],
    inStrings: /^interpolation$/,
    statements: /^(compilation_unit|block|declaration_list|switch_(body|section)|preproc_.*)$/,
    members: ['?.', '.']
  },
  shell: {
    name: 'shell',
    files: /\.(ba)?sh$|^\.(bashrc|bash_profile|profile)$/i,
    interpreter: /^(ba|da|k)?sh$/,
    grammar: 'bash',
    strings: ['string', 'raw_string', 'ansi_c_string', 'heredoc_body'],
    inStrings: /expansion$|^command_substitution$/,
    byLine: true,
    hyphens: true
  },
  css: {
    name: 'CSS',
    files: /\.css$/i,
    grammar: 'css',
    strings: ['string_value'],
    statements: /^(stylesheet|block)$/,
    hyphens: true
  },
  html: {
    name: 'HTML',
    files: /\.html?$/i,
    grammar: 'html',
    strings: ['quoted_attribute_value'],
    text: ['text', 'entity'],
    hyphens: true
  },
  xml: {
    name: 'XML',
    files: /\.(xml|svg|xhtml|xs[dl]|xslt|xaml|plist|resx|props|targets|wsdl|rss|(cs|vb|fs|vcx)proj)$/i,
    grammar: 'xml',
    hyphens: true
  },
  jsonc: {
    name: 'JSON',
    files:
      /\.(jsonc|code-workspace)$|^([jt]sconfig.*|\.eslintrc|\.?devcontainer|settings|launch|tasks|keybindings|extensions|appsettings.*|deno|tslint|typedoc)\.json$|^\.(babel|jshint|swc)rc$/i,
    grammar: 'jsonc'
  },
  json: { name: 'JSON', files: /\.(json|webmanifest|ipynb)$|^composer\.lock$/i, grammar: 'json' },
  yaml: {
    name: 'YAML',
    files: /\.ya?ml$/i,
    grammar: 'yaml',
    strings: ['double_quote_scalar', 'single_quote_scalar', 'block_scalar'],
    byLine: true,
    hyphens: true
  },
  toml: {
    name: 'TOML',
    files: /\.toml$|^(Cargo|poetry)\.lock$/i,
    grammar: 'toml',
    strings: ['string', 'quoted_key'],
    byLine: true,
    hyphens: true
  }
} satisfies Record<string, Language>

const all: readonly Language[] = Object.values(languages)

function byFirstLine(text: string): Language | undefined {
  const program = /^#!\s*(?:\S*\/)?(?:env\s+(?:-\S+\s+)*)?(\S+)/.exec(text)?.[1]
  if (program) return all.find(({ interpreter }) => interpreter?.test(program))
  return text.startsWith('<?php') ? languages.php : undefined
}

/** From the file's name, or else from its first line. */
export function languageOf(path: string, text: string): Language | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1)
  // C and C++ share the ending of their headers.
  if (name.endsWith('.h') && /^\s*(?:class\s+\w+|namespace\s|template\s*<)/m.test(text)) return languages.cpp
  // Qt keeps its translations in XML files that end in .ts.
  if (name.endsWith('.ts') && /^<(\?xml|TS |!DOCTYPE TS)/.test(text)) return languages.xml
  return all.find(({ files }) => files.test(name)) ?? byFirstLine(text)
}
