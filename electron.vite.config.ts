import { resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { notices } from './scripts/notices'
import { perlImage } from './scripts/perl-image.mts'
import { wat } from './scripts/wat.mts'

const alias = { '@shared': resolve('src/shared') }
const licences = notices()

/** These are large and seldom needed. In files of their own, no thread has to parse them as it starts. */
const onDemand = ['iconv-lite', 'chardet']
const loadOnDemand: Plugin = {
  name: 'load-on-demand',
  enforce: 'pre',
  resolveId: (name, importer) => (importer && onDemand.includes(name) ? { id: `./${name}.js`, external: true } : null)
}

// CommonJS for Node 18 and Chromium 114, so that one build runs on every Electron from 25 on.
export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [perlImage, wat, loadOnDemand, licences],
    // ws would otherwise look for its optional native helpers.
    define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
    build: {
      target: 'node18',
      externalizeDeps: false,
      rollupOptions: {
        input: {
          desktop: resolve('src/main/hosts/desktop/index.ts'),
          cli: resolve('src/main/hosts/cli/index.ts'),
          launch: resolve('src/main/hosts/launch.ts'),
          worker: resolve('src/main/engine/worker.ts'),
          ...Object.fromEntries(onDemand.map((name) => [name, name]))
        },
        // One flat folder: any chunk finds the worker and Perl through __dirname.
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' }
      }
    }
  },
  preload: {
    resolve: { alias },
    build: { target: 'node18', externalizeDeps: false, rollupOptions: { output: { format: 'cjs' } } }
  },
  renderer: {
    resolve: { alias },
    plugins: [react(), licences],
    build: { target: 'chrome114', minify: true, chunkSizeWarningLimit: 4000 }
  }
})
