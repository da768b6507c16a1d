/**
 * Playwright fixtures. `const { page, project } = await open({ 'a.txt': 'text' })` gives the built app's window on a
 * throwaway project: in Chromium, or in Electron for a test tagged `@electron` or `@both`. It also gives:
 * - `command(name)`: the menu item in Electron, its keys in Chromium;
 * - `chooseFolder(path, trigger)` and `saved(trigger)`, which answer the dialog that `trigger` brings up;
 * - `restart()`: quits, and gives the next start's window; in Electron, `app` and `inMain` too.
 * An uncaught error in the page, or a breach of its content security policy, fails the test.
 */
import { existsSync } from 'node:fs'
import { test as base, expect } from '@playwright/test'
import axe from 'axe-core'
import { scratchProject } from './scratch'
import { startDesktop, startDisplay, startWeb } from './window-hosts'

export { expect }

const runtimes = () => import('../../scripts/runtimes.mjs')

export const test = base.extend({
  host: ['web', { option: true, scope: 'worker' }],

  launchOptions: [
    async ({ launchOptions }, use) => {
      // Without these, a machine with no graphics card spends its time imitating one.
      const args = ['--disable-gpu', '--disable-software-rasterizer']
      await use({ ...launchOptions, args, executablePath: (await runtimes()).findChromium() })
    },
    { scope: 'worker' }
  ],

  /** What the host needs, started once for each worker. */
  runtime: [
    async ({ host, playwright, launchOptions }, use) => {
      if (!['out/main/launch.js', 'out/renderer/index.html'].every(existsSync))
        throw new Error('Run npm run build first.')
      if (host === 'web') {
        const browser = await playwright.chromium.launch(launchOptions)
        await use({ browser, env: { DISPLAY: '', WAYLAND_DISPLAY: '' } })
        return browser.close()
      }
      const display = await startDisplay()
      await use({ ...(await runtimes()).findElectron(), env: display.env })
      await display.close()
    },
    { scope: 'worker', timeout: 120_000 }
  ],

  /** Options: `welcome` starts with no folder, `env` adds variables, and `prepare(project)` runs before the start. */
  open: async ({ host, runtime }, use) => {
    const cleanups = []
    const errors = []
    const watch = (page) =>
      page
        .on('pageerror', (error) => errors.push(error.stack))
        .on('console', (line) => line.text().includes('Content Security Policy') && errors.push(line.text()))

    async function start(project, options) {
      const { home, root, scratch } = project
      const env = { ...process.env, ...runtime.env, PERLPIE_HOME: home, TMPDIR: scratch, ...options.env }
      delete env.ELECTRON_RUN_AS_NODE
      delete env.NODE_EXTRA_CA_CERTS
      const settings = { ...runtime, folder: options.welcome ? null : root, args: options.args, env, watch, scratch }
      const window = await (host === 'web' ? startWeb : startDesktop)(settings)
      let closed
      const close = () => (closed ??= window.close())
      cleanups.unshift(close)
      const drawn = () => window.page.locator('#root > *').first().waitFor({ state: 'attached' })
      await drawn()
      const restart = async (changes = {}) => {
        // A page saves its settings as it is left. Once the next one is up, the server has heard that.
        if (host === 'web' && !closed) await window.page.reload().then(drawn)
        await close()
        return start(project, { ...options, ...changes })
      }
      return { ...window, project, errors, close, restart }
    }

    await use(async (files = {}, options = {}) => {
      const project = scratchProject(files)
      cleanups.unshift(project.remove)
      await options.prepare?.(project)
      return start(project, options)
    })
    for (const cleanup of cleanups) await cleanup()
    expect(errors).toEqual([])
  }
})

const colourRules = ['color-contrast', 'link-in-text-block']

/** axe finds nothing wrong with what is on show, in either theme. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
    // The themes differ only in their colours, so the other rules run once.
    const options = { resultTypes: ['violations'], ...(colorScheme === 'dark' && { runOnly: colourRules }) }
    const violations = await page.evaluate(async (options) => (await window.axe.run(options)).violations, options)
    const found = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))
    expect(found, `in the ${colorScheme} theme`).toEqual([])
  }
}
