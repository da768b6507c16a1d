/** Opens the real Electron window, types in it, and times what it paints. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { _electron } from 'playwright'
import { findElectron, whyNoElectron } from '../scripts/runtimes.mjs'
import { repository } from '../scripts/shell.mjs'
import { median, scratch, settings } from './measure.mjs'

const patience = 300_000

async function startDisplay() {
  if (process.env.DISPLAY) return { env: {}, close: () => {} }
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'])
  const [number] = await once(xvfb.stdout, 'data')
  return { env: { DISPLAY: `:${String(number).trim()}` }, close: () => xvfb.kill() }
}

/** Opens `folder` with a whole-word rule that is yet to be typed. */
export async function inWindow(folder, globs, work) {
  const electron = findElectron({ download: true })
  if (!electron) throw new Error(`There is no window to measure: ${whyNoElectron}.`)
  const display = await startDisplay()
  let app
  try {
    app = await _electron.launch({
      executablePath: electron.binary,
      args: ['--no-sandbox', repository, folder],
      env: { ...process.env, ...display.env, PERLPIE_HOME: fs.mkdtempSync(path.join(scratch, 'home-')) }
    })
    console.error(`In Electron ${electron.version}`)
    const page = await app.firstWindow()
    page.setDefaultTimeout(patience)
    await page.getByText('Whole word', { exact: true }).click()
    if (globs) {
      await page.getByRole('button', { name: /^Files/ }).click()
      await page.getByRole('textbox', { name: 'Only these files' }).fill(globs)
    }
    await page.getByRole('textbox', { name: 'Replace with' }).fill('renamed')
    return await work(page, app)
  } finally {
    await app?.close()
    display.close()
  }
}

/** Milliseconds from the next `event` to the painted frame in which each selector first matches. */
export async function timed(page, event, selectors, act) {
  await page.evaluate(
    ([event, selectors, patience]) => {
      const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
      window.timing = new Promise((resolve) => addEventListener(event, resolve, { once: true, capture: true })).then(
        async ({ timeStamp }) => {
          const times = []
          for (await frame(); times.length < selectors.length;)
            if (document.querySelector(selectors[times.length])) times.push(performance.now() - timeStamp)
            else if (performance.now() - timeStamp < patience) await frame()
            else throw new Error(`The window never showed ${selectors[times.length]}`)
          return times
        }
      )
    },
    [event, selectors, patience]
  )
  await act()
  return page.evaluate(() => window.timing)
}

const [firstHunks, complete] = ['.change-list:not(.is-old) .change', '.apply-button:enabled']

export async function type(page, field, text) {
  const box = page.getByRole('textbox', { name: field, exact: true })
  await box.selectText()
  const times = await timed(page, 'input', [firstHunks, complete], () => page.keyboard.insertText(text))
  // Hints and near misses follow each preview; the next one starts after them, as after a pause for thought.
  await page.waitForTimeout(1500)
  return times
}

export async function typeEach(page, field, texts) {
  const times = []
  for (const text of texts.slice(0, settings.rounds)) times.push(await type(page, field, text))
  return { first: median(times.map(([first]) => first)), complete: median(times.map(([, all]) => all)) }
}
