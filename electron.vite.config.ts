import { resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { grammarPackages, grammars } from './scripts/grammars.mts'
import { notices } from './scripts/notices'
import { perlImage } from './scripts/perl-image.mts'
import { wat } from './scripts/wat.mts'

const alias = { '@shared': resolve('src/shared') }
const licences = notices(grammarPackages)

/** These are large and seldom needed. In files of their own, no thread has to parse them as it starts. */
const onDemand = ['iconv-lite', 'chardet']
const loadOnDemand: Plugin = {
  name: 'load-on-demand',
  enforce: 'pre',
  resolveId: (name, importer) => (importer && onDemand.includes(name) ? { id: `./${name}.js`, external: true } : null)
}

/**
 * What a preview loads as it starts, in a few large files, which load sooner than many small ones. A group holds its
 * modules and all that they import, less what an earlier group holds.
 */
const startGroups = Object.entries({
  pool: ['engine/workers/pool.ts'],
  tasks: ['engine/workers/tasks.ts', 'engine/workers/job.ts'],
  rules: ['../shared/model/recipe.ts'],
  engine: ['engine/engine.ts', 'service/operations/preview.ts', 'service/operations/request.ts']
}).map(([name, modules], index, all) => ({
  name,
  test: (id: string) => modules.some((module) => resolve(id) === resolve('src/main', module)),
  priority: all.length - index
}))

// CommonJS for the oldest Node that the command line supports.
export default defineConfig({
  main: {
    // The ESM build of web-tree-sitter crashes once it is bundled as CommonJS.
    resolve: { alias: { ...alias, 'web-tree-sitter': resolve('node_modules/web-tree-sitter/web-tree-sitter.cjs') } },
    plugins: [perlImage, grammars, wat, loadOnDemand, licences],
    // ws would otherwise look for its optional native helpers.
    define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
    build: {
      target: 'node20',
      externalizeDeps: false,
      rollupOptions: {
        input: {
          desktop: resolve('src/main/hosts/desktop/index.ts'),
          cli: resolve('src/main/hosts/cli/index.ts'),
          launch: resolve('src/main/hosts/launch.ts'),
          'syntax-worker': resolve('src/main/engine/syntax/worker.ts'),
          worker: resolve('src/main/engine/worker.ts'),
          ...Object.fromEntries(onDemand.map((name) => [name, name]))
        },
        // web-tree-sitter's loader holds an eval, for a kind of module that no grammar is.
        checks: { eval: false, bundlerTimings: false },
        output: {
          format: 'cjs',
          // One flat folder: any chunk finds the worker and Perl through __dirname.
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          codeSplitting: { groups: startGroups },
          // Every thread parses its code at each start. Functions keep their names, for stack traces.
          minify: { compress: false, mangle: { keepNames: true } }
        }
      }
    }
  },
  preload: {
    resolve: { alias },
    build: { target: 'node20', externalizeDeps: false, rollupOptions: { output: { format: 'cjs' } } }
  },
  renderer: {
    resolve: { alias },
    plugins: [react(), licences],
    build: { target: 'chrome120', minify: true, chunkSizeWarningLimit: 4000 }
  }
})
