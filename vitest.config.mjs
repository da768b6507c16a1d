import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'
import { wat } from './scripts/wat.mts'

export default defineConfig({
  plugins: [wat],
  resolve: { alias: { '@shared': resolve('src/shared'), '@main': resolve('src/main') } },
  test: { include: ['test/**/*.test.ts'], maxWorkers: '100%', testTimeout: 120_000, hookTimeout: 120_000 }
})
