import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'
import { wat } from './scripts/wat.mts'

export default defineConfig({
  plugins: [wat],
  resolve: { alias: { '@shared': resolve('src/shared'), '@main': resolve('src/main') } },
  test: {
    // Reading extra certificates would slow each start of the command line, which makes no connection.
    env: { NODE_EXTRA_CA_CERTS: '' },
    include: ['test/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000
  }
})
