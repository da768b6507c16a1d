/** The jobs in the window. */
import fs from 'node:fs'
import path from 'node:path'
import { plainSearch } from './cli.mjs'
import { median, number, race, scratch } from './measure.mjs'
import { inWindow, timed, type, typeEach } from './window-driver.mjs'

const figure = (name, value, unit = 'ms') => ({
  'In the window': name,
  Measured: `${number(Math.round(value))} ${unit}`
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

/** Waits for the index of the project, which is made in the background. */
async function untilIdle(page, app) {
  const busyMs = () => app.evaluate(() => Object.values(process.cpuUsage()).reduce((sum, part) => sum + part) / 1000)
  for (let before = -Infinity, now = await busyMs(); now - before > 50; [before, now] = [now, await busyMs()])
    await page.waitForTimeout(1500)
}

const hunksIn = async (page) => (await page.locator('.apply-button').innerText()).match(/[\d,]+/)[0]

export const typing = (wordpress) =>
  inWindow(wordpress, '', async (page) => {
    await type(page, 'Find', 'wp_die')
    const words = await typeEach(page, 'Find', ['esc_html', 'get_option', 'is_admin', 'apply_filters', 'wp_query'])
    // With Find empty, no wildcard rule runs before the one that is timed.
    await page.getByRole('textbox', { name: 'Find', exact: true }).fill('')
    await page.getByText('Wildcards', { exact: true }).click()
    const [cold] = await type(page, 'Find', 'wp_die(...)')
    await type(page, 'Replace with', 'renamed(...)')
    const rules = ['echo ...;', 'array(...)', 'esc_html(...)']
    const wildcards = await typeEach(page, 'Find', rules)
    return [
      figure('WordPress, a word: the first changes', words.first),
      figure('WordPress, the first wildcard rule after the start: the first changes', cold),
      figure('WordPress, a wildcard rule: the first changes', wildcards.first),
      figure('WordPress, a wildcard rule: all changes', wildcards.complete)
    ]
  })

export async function exploring(kernel) {
  const [words, edits] = await inWindow(kernel, '*.{c,h}', async (page, app) => {
    await type(page, 'Find', 'mutex_trylock')
    await untilIdle(page, app)
    return [
      await typeEach(page, 'Find', ['kmalloc_array', 'down_trylock', 'kstrndup', 'vzalloc', 'spin_trylock']),
      await typeEach(page, 'Replace with', ['one', 'two', 'three', 'four', 'five'])
    ]
  })
  return [
    figure('the kernel, another word: all changes', words.complete),
    figure('the kernel, a word with `rg`, for comparison', 1000 * race([plainSearch], kernel)[0].seconds),
    figure('the kernel, another replacement: all changes', edits.complete)
  ]
}

export const reviewing = () =>
  inWindow(generate(path.join(scratch, 'drivers'), 10_000, 30), '', async (page) => {
    await type(page, 'Find', 'struct')
    const name = `${await hunksIn(page)} changes`
    const all = await acceptAll(page)
    const { elements, longest } = await scrollThrough(page)
    return [
      figure(`${name}: accepting all`, all),
      figure(`${name}: the longest pause in scrolling (0 if under 50 ms)`, longest),
      figure(`${name}: the most elements in the page`, elements, 'elements')
    ]
  })

export const millions = (kernel) =>
  inWindow(kernel, '*.{c,h}', async (page, app) => {
    const watched = await watchMain(app)
    const [, all] = await type(page, 'Find', 'struct')
    const name = `${await hunksIn(page)} changes`
    await scrollThrough(page)
    const { kilobytes, pause } = await watched()
    return [
      figure(`${name}: finding them all`, all / 1000, 's'),
      figure(`${name}: the most memory, of all processes together`, kilobytes / 1024, 'MB'),
      figure(`${name}: the longest that Perlpie did not answer`, pause)
    ]
  })
