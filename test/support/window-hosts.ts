/** Starts the built app in each host. Both give the same few controls over what a page cannot do by itself. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { _electron, chromium, expect, test } from '@playwright/test'
import { menuActions } from '../../src/shared/api/menu-actions'

/** Chromium's sandbox needs rights that root, and most containers, do not have. */
export const sandboxFlags = process.platform === 'linux' ? ['--no-sandbox'] : []

/** The first match in what a process prints. */
export function printed(child, pattern) {
  return new Promise((resolve, reject) => {
    let output = ''
    const read = (data) => {
      const match = pattern.exec((output += data))
      if (match) resolve(match[0])
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    child.on('close', () => reject(new Error(`It ended without printing ${pattern}:\n${output}`)))
  })
}

export const servedUrl = (child) => printed(child, /http:\/\/127\.0\.0\.1:\d+\/\?token=\w+(?=\s)/)

export async function stop(child) {
  if (child.exitCode !== null || child.signalCode !== null) return
  child.kill()
  await once(child, 'exit')
}

/** The environment for windows: on Linux, a display of their own, so that none comes up on the user's. */
export async function startDisplay() {
  const { findElectron } = await import('../../scripts/runtimes.mjs')
  // With no Electron no window opens, and Xvfb may not be installed.
  if (process.platform !== 'linux' || !findElectron()) return { env: {}, close: () => {} }
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'])
  const [number] = await once(xvfb.stdout, 'data')
  const env = { DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: '', XDG_SESSION_TYPE: 'x11' }
  return { env, close: () => stop(xvfb) }
}

export async function startWeb({ browser, folder, env, watch }) {
  const script = 'require(process.argv[1]).serveUntilStopped({ dir: process.argv[2] })'
  const args = ['-e', script, path.resolve('out/main/launch.js'), ...(folder ? [folder] : [])]
  const server = spawn(process.execPath, args, { env })
  const url = await servedUrl(server)
  server.stderr.pipe(process.stderr, { end: false })
  const context = await browser.newContext({
    viewport: { width: 1320, height: 840 },
    permissions: ['clipboard-read', 'clipboard-write']
  })
  const page = watch(await context.newPage())
  await page.goto(url)

  return {
    page,
    server,
    command: (name) => page.keyboard.press(menuActions[name].keys.replace('Mod', 'ControlOrMeta')),
    async chooseFolder(chosen, trigger) {
      await trigger()
      await page.getByRole('textbox', { name: 'Folder path' }).fill(chosen)
      await page.getByRole('button', { name: 'Choose this folder' }).click()
    },
    async saved(trigger) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()])
      return { name: download.suggestedFilename(), text: fs.readFileSync(await download.path(), 'utf8') }
    },
    async close() {
      await context.close()
      await stop(server)
    }
  }
}

/** The Electron to test in. Where there is none, the running test is skipped, with the reason. */
export async function electronOrSkip() {
  const { findElectron, whyNoElectron } = await import('../../scripts/runtimes.mjs')
  const electron = findElectron()
  test.skip(!electron, whyNoElectron)
  return electron
}

export async function startDesktop({ folder, args = [], env, watch, scratch }) {
  const { binary } = await electronOrSkip()
  const app = await _electron.launch({
    executablePath: binary,
    args: [...sandboxFlags, path.resolve('.'), ...(folder ? [folder] : []), ...args],
    env
  })
  const child = app.process()
  const page = watch(await app.firstWindow())
  await page.waitForURL('perlpie://app/index.html')
  /** Runs `work(electron, argument)` in the main process. */
  const inMain = (work, argument) =>
    app.evaluate(`(${work})(process.mainModule.require('electron'), ${JSON.stringify(argument)})`)

  // No test can click a system dialog, so these two answer in its place.
  return {
    page,
    app,
    inMain,
    command: (id) => inMain(({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(), id),
    async chooseFolder(chosen, trigger) {
      await inMain(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] })
      }, chosen)
      await trigger()
    },
    async saved(trigger) {
      const target = fs.mkdtempSync(path.join(scratch, 'saved-'))
      await inMain(({ dialog }, target) => {
        const { basename, join } = process.mainModule.require('node:path')
        dialog.showSaveDialog = async (_, { defaultPath }) => ({ filePath: join(target, basename(defaultPath)) })
      }, target)
      await trigger()
      const names = () => fs.readdirSync(target).filter((name) => !name.startsWith('.'))
      await expect.poll(names).toHaveLength(1)
      return { name: names()[0], text: fs.readFileSync(path.join(target, names()[0]), 'utf8') }
    },
    async close() {
      if (child.exitCode !== null || child.signalCode !== null) return
      await app.close()
    }
  }
}

/** The page of a desktop app that was started with --remote-debugging-port. */
export async function pageOfApp(endpoint) {
  const [context] = (await chromium.connectOverCDP(endpoint, { noDefaults: true })).contexts()
  return context.pages()[0] ?? context.waitForEvent('page')
}
