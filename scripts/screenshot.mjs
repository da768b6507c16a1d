/** Makes docs/screenshot.png: the built app's window, on the sample project, part way through the echo job. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from 'playwright'
import { findChromium } from './runtimes.mjs'
import { main, npm, repository } from './shell.mjs'

async function urlOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\S+/.exec(line)
    if (url) return url[0]
  }
  throw new Error('The server ended without printing its address.')
}

async function stage(page) {
  const press = (name) => page.getByRole('button', { name }).click()
  await press('Try the sample project')
  await page.getByRole('checkbox', { name: 'Regex' }).check()
  await page.getByRole('textbox', { name: 'Find' }).fill('echo (".*");')
  await page.getByRole('textbox', { name: 'Replace with' }).fill('custom_echo($1);')
  await press('In plain words')
  await press('Try it out')
  await page.getByRole('textbox', { name: 'Sample text' }).fill('echo "Good morning";')
  await page.getByRole('figure', { name: 'Result' }).waitFor()
  await page.getByRole('button', { name: /^Apply 11 changes/ }).waitFor()
  await page.getByRole('checkbox', { name: 'Accept line 12 of public/index.php' }).uncheck()
  await page.getByRole('button', { name: /^Apply 10 changes/ }).waitFor()
  await page.getByRole('button', { name: /^Near misses \d/ }).waitFor()
  await page.getByRole('heading', { name: 'Recipe', exact: true }).click()
}

await main(async () => {
  npm(['run', 'build'])
  // The settings and the sample's copy go here, so that the picture owes nothing to whoever makes it.
  const scratch = mkdtempSync(join(tmpdir(), 'perlpie-screenshot-'))
  const browser = await chromium.launch({ executablePath: findChromium() })
  // `perlpie serve` always opens a folder, and the sample is offered only without one.
  const serving = ['-e', 'require(process.argv[1]).serveUntilStopped({})', join(repository, 'out/main/launch.js')]
  const server = spawn(process.execPath, serving, {
    env: { ...process.env, PERLPIE_HOME: scratch, TMPDIR: scratch, TEMP: scratch },
    stdio: ['ignore', 'pipe', 'inherit']
  })
  const ended = once(server, 'exit')
  try {
    const viewport = { width: 1280, height: 820 }
    const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, colorScheme: 'light' })
    await page.goto(await urlOf(server))
    await stage(page)
    await page.screenshot({ path: join(repository, 'docs/screenshot.png'), animations: 'disabled' })
    console.log('Wrote docs/screenshot.png')
  } finally {
    await browser.close()
    server.kill()
    await ended
    rmSync(scratch, { recursive: true, force: true })
  }
})
