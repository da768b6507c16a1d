import fs from 'node:fs'
import path from 'node:path'
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { cli, makeProject } from '../../support/project'
import { needs } from '../../support/system'
import { servedUrl, stop } from '../../support/window-hosts'

// Only Linux can be without a display, and the stand-ins for Electron and the browser are shell scripts.
describe('perlpie DIR', () => {
  beforeEach((context) => needs(context, 'Linux'))

  function launch({ display = 'unused', electron }) {
    const script = (body) => `#!/bin/sh\n${body}\n`
    const project = makeProject({
      'code/a.txt': '',
      'bin/xdg-open': script('printf %s "$1" > "$0.url"'),
      ...(electron && { 'bin/electron': script(electron) })
    })
    for (const name of fs.readdirSync(project.at('bin'))) fs.chmodSync(project.at(`bin/${name}`), 0o755)
    const { child, done } = project.start(process.execPath, [cli, 'code'], {
      DISPLAY: display,
      WAYLAND_DISPLAY: '',
      BROWSER: '',
      PATH: project.at('bin'),
      ELECTRON_OVERRIDE_DIST_PATH: project.at('bin')
    })
    onTestFinished(() => stop(child))
    return { project, child, done }
  }

  test.each([
    [{ display: '', electron: 'exit 0' }, 'There is no display'],
    [{}, 'Electron could not be downloaded'],
    [{ electron: 'echo "libnss3.so: not found" >&2; exit 127' }, 'Electron could not start (libnss3.so: not found)']
  ])('with %j, says why in one line and serves the window', async (machine, reason) => {
    const { child, done } = launch(machine)
    expect((await fetch(await servedUrl(child))).status).toBe(200)
    child.kill('SIGINT')
    const { status, stderr } = await done
    expect(stderr.split('\n')[0]).toBe(`${reason}, so Perlpie serves its window to a browser.`)
    expect(status).toBe(0)
  })

  test('gives the browser an address that works once, and never the token', async () => {
    const { project, child } = launch({})
    const url = await servedUrl(child)
    await expect.poll(() => project.tree()['bin/xdg-open.url'], { timeout: 20_000 }).toBeTruthy()
    const given = project.tree()['bin/xdg-open.url']

    expect(given).not.toBe(url)
    expect(await fetch(given)).toMatchObject({ status: 200, url })
    expect((await fetch(given)).status).toBe(403)
  })

  test('starts Electron on the folder, with its sandbox on, and ends with it', async () => {
    const { project, done } = launch({ electron: 'printf "%s\\n" "$@"' })
    expect(await done).toEqual({ status: 0, stdout: `${path.resolve('.')}\n${project.at('code')}\n`, stderr: '' })
  })
})
