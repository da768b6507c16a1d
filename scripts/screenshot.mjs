/** Makes the pictures in docs/pictures: the built app's window, on copies of the sample project. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from 'playwright'
import { findChromium } from './runtimes.mjs'
import { scenes } from './screenshot-scenes.mjs'
import { main, npm, repository } from './shell.mjs'

async function urlOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\S+/.exec(line)
    if (url) return url[0]
  }
  throw new Error('The server ended without printing its address.')
}

async function makePicture(browser, name) {
  // The settings go here too, so that the picture owes nothing to whoever makes it.
  const scratch = fs.mkdtempSync(join(tmpdir(), 'perlpie-screenshot-'))
  const root = join(scratch, 'Corner Bakery')
  fs.cpSync(join(repository, 'resources/sample'), root, { recursive: true })
  const server = spawn(process.execPath, [join(repository, 'out/main/cli.js'), 'serve', root], {
    env: { ...process.env, PERLPIE_HOME: join(scratch, 'home') },
    stdio: ['ignore', 'pipe', 'inherit']
  })
  const ended = once(server, 'exit')
  const viewport = { width: 1200, height: 720 }
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, colorScheme: 'light' })
  try {
    await page.goto(await urlOf(server))
    await scenes[name](page, root)
    await page.mouse.move(0, 0)
    await page.screenshot({ path: join(repository, `docs/pictures/${name}.png`), animations: 'disabled' })
    console.log(`Wrote docs/pictures/${name}.png`)
  } finally {
    await page.close()
    server.kill()
    await ended
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}

await main(async () => {
  npm(['run', 'build'])
  const asked = process.argv.slice(2)
  const browser = await chromium.launch({ executablePath: findChromium() })
  try {
    for (const name of asked.length > 0 ? asked : Object.keys(scenes)) await makePicture(browser, name)
  } finally {
    await browser.close()
  }
})
