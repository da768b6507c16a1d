/** Copies the parsers' WebAssembly files into the build, so that their packages are needed only to build. */
import { copyFileSync, mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Plugin } from 'vite'
import { languages } from '../src/main/syntax/languages'

const inJavaScript = ['json', 'jsonc', 'xml']

/** The grammars whose package does not simply bear their name. */
const packages: Readonly<Record<string, string>> = {
  tsx: 'tree-sitter-typescript',
  c_sharp: 'tree-sitter-c-sharp',
  yaml: '@tree-sitter-grammars/tree-sitter-yaml',
  toml: '@tree-sitter-grammars/tree-sitter-toml'
}

const files = [
  { from: 'web-tree-sitter', name: 'web-tree-sitter.wasm' },
  ...Object.values(languages)
    .filter(({ grammar }) => !inJavaScript.includes(grammar))
    .map(({ grammar }) => ({
      from: packages[grammar] ?? `tree-sitter-${grammar}`,
      name: `tree-sitter-${grammar}.wasm`
    }))
]

export const grammarPackages = [...new Set(files.map(({ from }) => resolve('node_modules', from)))]

export const grammars: Plugin = {
  name: 'grammars',
  writeBundle({ dir = 'out/main' }) {
    mkdirSync(join(dir, 'grammars'), { recursive: true })
    for (const { from, name } of files) copyFileSync(resolve('node_modules', from, name), join(dir, 'grammars', name))
  }
}
