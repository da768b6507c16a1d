import { defineConfig } from '@playwright/test'
import './test/support/raw-imports.mjs'

// A test runs in Chromium, unless it is tagged @electron (only there) or @both.
export default defineConfig({
  testDir: 'test/window',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: 'list',
  projects: [
    { name: 'electron', grep: /@electron|@both/, use: { host: 'desktop' } },
    { name: 'chromium', grepInvert: /@electron/, use: { host: 'web' } }
  ]
})
