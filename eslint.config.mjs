import { builtinModules } from 'node:module'
import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import globals from 'globals'
import ts from 'typescript-eslint'

/** The folders of src/main, lowest first. Each may import only those before it. */
const mainLayers =
  'disk text files syntax wildcards perl search plan engine journal commit recipes advice review service hosts'.split(
    ' '
  )
/** The same for the window. */
const rendererLayers = 'ui connection diff project recipe rules review history apply app'.split(' ')

const electron = { regex: '^electron($|/)', message: 'Only hosts/desktop and preload import Electron.' }
const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This code runs in the window: no Node.' }
const folders = (names) => ({ regex: `^(\\.\\./)+(${names.join('|')})($|/)`, message: 'Imports point one way.' })
const writingCode = {
  ...folders(['commit', 'journal', 'review']),
  allowTypeImports: true,
  message: 'A host writes, and reads the history, through service/operations.'
}
const forbid = (files, ...patterns) => ({ files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } })

export default ts.config(
  { ignores: ['out', 'dist', '.cache', 'test-results', 'test/fixtures', 'resources/sample'] },
  js.configs.recommended,
  ts.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }]
    }
  },
  {
    files: ['src/renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' }
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/main/disk/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'platform', message: 'What differs between systems belongs in main/disk.' }
      ]
    }
  },
  forbid('src/shared/**', electron, node, folders(['main', 'preload', 'renderer'])),
  forbid('src/renderer/**', electron, node, folders(['main', 'preload'])),
  forbid('src/preload/**', node, folders(['main', 'renderer'])),
  rendererLayers.map((layer, index) =>
    forbid(`src/renderer/${layer}/**`, electron, node, folders([...rendererLayers.slice(index + 1), 'main', 'preload']))
  ),
  mainLayers.map((layer, index) =>
    forbid(`src/main/${layer}/**`, electron, folders([...mainLayers.slice(index + 1), 'preload', 'renderer']))
  ),
  forbid('src/main/hosts/desktop/**', folders(['preload', 'renderer'])),
  {
    files: ['src/main/hosts/**'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [writingCode] }] }
  }
)
