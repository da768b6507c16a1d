import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { maxCallBytes } from '../../src/shared/api/transport'
import { expect, test } from '../support/window'
import { echoFiles, echoRecipe } from '../support/window-jobs'

test.describe('the desktop app', { tag: '@electron' }, () => {
  test('keeps its page in a sandbox that leads nowhere', async ({ open }) => {
    const requests = []
    const site = http.createServer((request, response) => response.end(String(requests.push(request.url))))
    await once(site.listen(0, '127.0.0.1').unref(), 'listening')
    const { page, inMain, errors } = await open()

    const preferences = await inMain(({ webContents }) => webContents.getAllWebContents()[0].getLastWebPreferences())
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
    const outcome = await page.evaluate(async (url) => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))
      return {
        node: [typeof require, typeof process],
        bridge: Object.keys(window.perlpie),
        inlineScript: window.ran,
        fetch: await fetch(url, { mode: 'no-cors' }).catch(() => 'refused'),
        newWindow: window.open(url),
        notifications: await Notification.requestPermission(),
        clipboardRead: (await navigator.permissions.query({ name: 'clipboard-read' })).state,
        clipboardWrite: (await navigator.permissions.query({ name: 'clipboard-write' })).state
      }
    }, `http://127.0.0.1:${site.address().port}/`)
    expect(outcome).toEqual({
      node: ['undefined', 'undefined'],
      bridge: ['call', 'listen', 'openDropped'],
      inlineScript: undefined,
      fetch: 'refused',
      newWindow: null,
      notifications: 'denied',
      clipboardRead: 'denied',
      clipboardWrite: 'granted'
    })
    expect(errors.splice(0).join()).toContain('Content Security Policy')

    const prevented = await inMain(({ webContents }, url) => {
      const [contents] = webContents.getAllWebContents()
      void contents.executeJavaScript(`location.href = '${url}'`)
      return new Promise((resolve) => contents.once('will-navigate', (event) => resolve(event.defaultPrevented)))
    }, `http://127.0.0.1:${site.address().port}/`)
    expect(prevented).toBe(true)
    expect(requests).toEqual([])
    site.close()
  })

  test('checks the sender and the payload of each call', async ({ open }) => {
    const { page, project, inMain } = await open({ 'other/a.txt': '' })
    const call = (payload) => page.evaluate(async (payload) => JSON.parse(await window.perlpie.call(payload)), payload)
    const refusal = (message) => ({ ok: false, message: expect.stringMatching(message) })

    expect(await call('{"name":"start"}')).toMatchObject({ ok: true })
    expect(await call({ name: 'start' })).toEqual(refusal(/not a call/))
    expect(await call('{"name":"eval"}')).toEqual(refusal(/no such call/))
    expect(await call('{"name":"revealFile","input":{"path":1}}')).toEqual(refusal(/expected string/))
    const oversized = await page.evaluate((size) => window.perlpie.call(' '.repeat(size + 1)), maxCallBytes)
    expect(JSON.parse(oversized)).toEqual(refusal(/more than 32 MB/))

    const madeUpDrops = await page.evaluate(
      (path) =>
        Promise.all(
          [{ path }, Object.defineProperty(new File([], 'x'), 'path', { value: path })].map(window.perlpie.openDropped)
        ),
      project.at('other')
    )
    expect(madeUpDrops.map((reply) => JSON.parse(reply).ok)).toEqual([false, false])

    const fromAnotherWindow = await inMain(async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } })
      await other.loadURL('data:text/html,')
      const reply = await other.webContents.executeJavaScript(`perlpie.call('{"name":"start"}')`)
      other.destroy()
      return reply
    }, path.resolve('out/preload/index.js'))
    expect(JSON.parse(fromAnotherWindow)).toEqual(refusal(/only to its own page/))
  })

  test('has menus that follow the open folder, and keeps its size', async ({ open }) => {
    const { page, project, inMain, command, restart } = await open(echoFiles)
    const item = (id) =>
      inMain(({ Menu }, id) => {
        const { enabled, accelerator } = Menu.getApplicationMenu().getMenuItemById(id)
        return { enabled, accelerator }
      }, id)
    expect(await item('apply')).toEqual({ enabled: true, accelerator: 'CmdOrCtrl+Enter' })

    await command('close-folder')
    await expect(page).toHaveTitle('Perlpie')
    expect(await item('apply')).toMatchObject({ enabled: false })
    const openRecent = () =>
      inMain(({ Menu }) => void Menu.getApplicationMenu().getMenuItemById('recent').submenu.items[0].click())
    await openRecent()
    await expect(page).toHaveTitle('a project [1] – Perlpie')
    fs.renameSync(project.root, `${project.root} moved`)
    await openRecent()
    await expect(page.getByRole('alert').filter({ hasText: 'There is no folder at' })).toBeVisible()

    await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1010, 680))
    await expect.poll(() => page.evaluate(() => window.outerWidth)).toBe(1010)
    const next = await restart({ welcome: true })
    expect(await next.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize())).toEqual([1010, 680])
  })

  test('opens the recipe that the system hands it', async ({ open }) => {
    const args = []
    const { page } = await open(echoFiles, { args, prepare: async (project) => args.push(await echoRecipe(project)) })
    await expect(page.getByRole('region', { name: 'Changes' })).toContainText('custom_echo("one");')
  })
})

test('closing in the middle of a batch lets it finish', { tag: '@both' }, async ({ open, host }) => {
  const names = Array.from({ length: 1500 }, (_, index) => `file${index}.txt`)
  const { page, project, app, server, inMain } = await open(Object.fromEntries(names.map((name) => [name, 'old\n'])))
  await page.getByRole('textbox', { name: 'Replace with' }).fill('new')
  await page.getByRole('textbox', { name: 'Find' }).fill('old')

  const child = host === 'desktop' ? app.process() : server
  const ended = once(child, 'exit')
  // The first file to appear shows that writing has begun.
  if (host === 'desktop')
    await inMain(({ BrowserWindow }, root) => {
      const watcher = process.mainModule.require('node:fs').watch(root, () => {
        watcher.close()
        BrowserWindow.getAllWindows()[0].close()
      })
    }, project.root)
  else {
    const watcher = fs.watch(project.root, () => {
      watcher.close()
      child.kill('SIGINT')
    })
  }
  await page.getByRole('button', { name: /^Apply 1,500 changes/ }).click({ noWaitAfter: true })

  expect(await ended).toEqual([0, null])
  const written = names.flatMap((name) => [
    [name, 'new\n'],
    [`${name}.bak`, 'old\n']
  ])
  expect(project.tree()).toEqual(Object.fromEntries(written))
})
