/** Times the real Electron window. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { _electron } from 'playwright'
import { findElectron } from '../scripts/runtimes.mjs'
import { repository } from '../scripts/shell.mjs'
import { plainSearch } from './cli.mjs'
import { median, race, scratch, verdict } from './measure.mjs'

const patience = 120_000
const figure = (name, value, unit, bar) => ({
  'in the window': name,
  measured: `${Math.round(value)} ${unit}`,
  bar: verdict(value, bar)
})

/** A folder of C files with one `struct` on every other line. */
function generate(folder, files, hunksEach) {
  for (let file = 0; file < files; file++) {
    const line = (_, nth) => `\tstruct device_${file} *port_${nth} = find_port(bus, ${nth});\n\tstart(port_${nth});\n`
    const name = path.join(folder, `driver-${file % 100}`, `port-${file}.c`)
    fs.mkdirSync(path.dirname(name), { recursive: true })
    fs.writeFileSync(name, Array.from({ length: hunksEach }, line).join(''))
  }
  return folder
}

async function startDisplay() {
  if (process.platform !== 'linux' || process.env.DISPLAY) return { env: {}, close: () => {} }
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'])
  const [number] = await once(xvfb.stdout, 'data')
  return { env: { DISPLAY: `:${String(number).trim()}` }, close: () => xvfb.kill() }
}

/** Opens `folder` with a whole-word rule that is yet to be typed. */
async function inWindow(env, folder, globs, work) {
  const home = fs.mkdtempSync(path.join(scratch, 'home-'))
  const app = await _electron.launch({
    executablePath: findElectron().binary,
    args: [...(process.platform === 'linux' ? ['--no-sandbox'] : []), repository, folder],
    env: { ...process.env, ...env, PERLPIE_HOME: home }
  })
  try {
    const page = await app.firstWindow()
    page.setDefaultTimeout(patience)
    await page.getByRole('checkbox', { name: 'Whole word' }).check()
    if (globs) {
      await page.getByRole('button', { name: /^Files/ }).click()
      await page.getByRole('textbox', { name: 'Only these files' }).fill(globs)
    }
    await page.getByRole('textbox', { name: 'Replace with' }).fill('renamed')
    return await work(page, app)
  } finally {
    // Playwright's own request to quit does not reach Electron 25.
    await app.evaluate(`setImmediate(() => process.mainModule.require('electron').app.quit()), 0`)
    await app.close()
  }
}

/** Milliseconds from the next `event` to the painted frame in which each selector first matches. */
async function timed(page, event, selectors, act) {
  await page.evaluate(
    ([event, selectors]) => {
      const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
      window.timing = new Promise((resolve) => addEventListener(event, resolve, { once: true, capture: true })).then(
        async ({ timeStamp }) => {
          const times = []
          for (await frame(); times.length < selectors.length;)
            if (document.querySelector(selectors[times.length])) times.push(performance.now() - timeStamp)
            else await frame()
          return times
        }
      )
    },
    [event, selectors]
  )
  await act()
  return page.evaluate(() => window.timing)
}

const [firstHunks, complete] = ['.change-list:not(.is-old) .change', '.apply-button:enabled']

async function type(page, field, text) {
  const box = page.getByRole('textbox', { name: field, exact: true })
  await box.selectText()
  const times = await timed(page, 'input', [firstHunks, complete], () => page.keyboard.insertText(text))
  // Hints and near misses follow each preview; the next one starts after them, as after a pause for thought.
  await page.waitForTimeout(1500)
  return times
}

async function typeEach(page, field, texts) {
  const times = []
  for (const text of texts) times.push(await type(page, field, text))
  return { first: median(times.map(([first]) => first)), complete: median(times.map(([, all]) => all)) }
}

/** Wheels down, drags through the whole list, and ends on its last row. */
async function scrollThrough(page) {
  const list = page.getByRole('group', { name: 'Hunks' })
  await list.hover()
  await page.evaluate(() => {
    window.longest = 0
    const note = (entry) => (window.longest = Math.max(window.longest, entry.duration))
    new PerformanceObserver((tasks) => tasks.getEntries().forEach(note)).observe({ type: 'longtask' })
  })
  let elements = 0
  for (let step = 1; step <= 80; step++) {
    const share = (step - 30) / 50
    if (share <= 0) await page.mouse.wheel(0, 300)
    else
      await page.evaluate(
        (share) => document.querySelector('.change-list .virtual-list').scrollBy(0, share),
        await list.evaluate((it, share) => it.scrollHeight * share - it.scrollTop, share)
      )
    await page.waitForTimeout(60)
    elements = Math.max(elements, await page.evaluate(() => document.getElementsByTagName('*').length))
  }
  await page.waitForFunction(() => {
    const [, rows, rest] = document.querySelector('.change-list .virtual-list').children
    const last = rows.lastElementChild.querySelector('.change')
    return rest.offsetHeight === 0 && last && last.getBoundingClientRect().bottom < innerHeight
  })
  return { elements, longest: await page.evaluate(() => window.longest) }
}

async function acceptAll(page) {
  const all = page.getByRole('checkbox', { name: 'Accept all', exact: true })
  const times = []
  for (let round = 0; round < 5; round++) {
    await all.click()
    await page.locator('.change.is-rejected').first().waitFor()
    times.push(...(await timed(page, 'click', ['.change-list:not(:has(.is-rejected))'], () => all.click())))
  }
  return median(times)
}

/** Watches the memory of all the app's processes, and how long the main one goes without answering. */
async function watchMain(app) {
  const inMain = (work) => app.evaluate(`(${work})(process.mainModule.require('electron'))`)
  await inMain(({ app }) => {
    const watched = (globalThis.watched = { kilobytes: 0, pause: 0, at: Date.now() })
    setInterval(() => {
      watched.pause = Math.max(watched.pause, Date.now() - watched.at)
      watched.at = Date.now()
    }, 10)
    setInterval(() => {
      const total = app.getAppMetrics().reduce((sum, { memory }) => sum + memory.workingSetSize, 0)
      // Linux reports no working set.
      const rss = ({ pid }) =>
        process.mainModule.require('fs').readFileSync(`/proc/${pid}/statm`, 'utf8').split(' ')[1] * 4
      watched.kilobytes = Math.max(
        watched.kilobytes,
        total || app.getAppMetrics().reduce((sum, it) => sum + rss(it), 0)
      )
    }, 250)
  })
  return () => inMain(() => globalThis.watched)
}

const hunksIn = async (page) => (await page.locator('.apply-button').innerText()).match(/[\d,]+/)[0]

async function typing(page) {
  await type(page, 'Find', 'wp_die')
  const { first } = await typeEach(page, 'Find', ['esc_html', 'get_option', 'is_admin', 'apply_filters', 'wp_query'])
  return [figure('WordPress: last keystroke to first hunks', first, 'ms', 300)]
}

async function reviewing(page) {
  await type(page, 'Find', 'struct')
  const name = `${await hunksIn(page)} hunks`
  const all = await acceptAll(page)
  const { elements, longest } = await scrollThrough(page)
  return [
    figure(`${name}: accept all`, all, 'ms', 100),
    figure(`${name}: most elements in the page`, elements, 'elements', 5000),
    figure(`${name}: longest task on the way to the last hunk (0 is none over 50 ms)`, longest, 'ms', 50)
  ]
}

async function enduring(page, app) {
  const watched = await watchMain(app)
  const [, all] = await type(page, 'Find', 'struct')
  const name = `${await hunksIn(page)} hunks`
  await scrollThrough(page)
  const { kilobytes, pause } = await watched()
  return [
    figure(`${name}: complete result`, all, 'ms'),
    figure(`${name}: peak memory of all processes, scrolled to the end`, kilobytes / 1024, 'MB', 1536),
    figure(`${name}: longest pause of the main process`, pause, 'ms')
  ]
}

async function exploring(page) {
  await type(page, 'Find', 'mutex_trylock')
  // The engine gets to know the project while the window is idle.
  await page.waitForTimeout(20_000)
  const words = await typeEach(page, 'Find', ['kmalloc_array', 'down_trylock', 'kstrndup', 'vzalloc', 'spin_trylock'])
  const edits = await typeEach(page, 'Replace with', ['one', 'two', 'three', 'four', 'five'])
  return { words, edits }
}

function againstRipgrep(kernel, { words, edits }) {
  const search = 1000 * race([plainSearch], kernel)[0].seconds
  return [
    figure(
      `kernel: a different word, to the complete result (rg: ${Math.round(search)} ms)`,
      words.complete,
      'ms',
      Math.round(search / 2)
    ),
    figure('kernel: only the replacement edited, to the new hunks', edits.first, 'ms'),
    figure('kernel: only the replacement edited, to the complete result', edits.complete, 'ms', 150)
  ]
}

export async function benchWindow({ wordpress, kernel }) {
  const display = await startDisplay()
  const open = (...job) => inWindow(display.env, ...job)
  try {
    return [
      ...(await open(wordpress, '', typing)),
      ...(await open(generate(path.join(scratch, 'drivers'), 10_000, 30), '', reviewing)),
      ...(await open(kernel, '*.{c,h}', enduring)),
      ...againstRipgrep(kernel, await open(kernel, '*.{c,h}', exploring))
    ]
  } finally {
    display.close()
  }
}
