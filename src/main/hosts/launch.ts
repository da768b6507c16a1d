/** Opens the window from a terminal: in Electron if it can run here, and else in a browser. */
import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { hasDisplay, openInBrowser } from '../disk/programs'
import { realFolder } from '../service/folders'
import { electronBinary } from './electron-binary'
import { serve, type WebHost } from './web'

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** A failure this early means that Electron cannot run here, not that the app has crashed. */
const startUpMs = 15_000

export type Desktop = { readonly binary: string } | { readonly obstacle: string }

export async function findDesktop(): Promise<Desktop> {
  if (!hasDisplay()) return { obstacle: 'There is no display' }
  const binary = await electronBinary()
  return binary ? { binary } : { obstacle: 'Electron could not be downloaded' }
}

/** Resolves when the app ends: with null, or with the reason why it could not start. */
function runDesktop(binary: string, root?: string): Promise<string | null> {
  const started = Date.now()
  const child = spawn(binary, [join(__dirname, '../..'), ...(root ? [root] : [])], {
    // Terminals inside Electron editors set this, and it would make the binary plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: ['ignore', 'inherit', 'pipe']
  })
  let log = ''
  let stopped = false
  const stop = () => (stopped ||= child.kill())
  child.stderr.on('data', (data: Buffer) => (log = (log + data.toString()).slice(-4000)))
  for (const signal of stopSignals) process.on(signal, stop)

  return new Promise<string | null>((resolve) => {
    child.on('error', (error) => resolve(`Electron could not start (${error.message})`))
    child.on('exit', (status, signal) => {
      if (status === 0 || stopped) return resolve(null)
      const cause = /FATAL[^\]]*\] (.*)|(.*)\s*$/.exec(log)
      if (Date.now() - started < startUpMs)
        return resolve(`Electron could not start (${cause?.[1] || cause?.[2] || signal || `status ${status}`})`)
      console.error(`${log}\nThe window ended unexpectedly. Start Perlpie again: it offers to finish any batch.`)
      process.exitCode = 1
      resolve(null)
    })
  }).finally(() => {
    child.stderr.destroy()
    for (const signal of stopSignals) process.off(signal, stop)
  })
}

/** Ctrl-C lets a batch that is being written finish; so does a second one, which npm sends by itself. */
async function untilStopped(host: WebHost): Promise<void> {
  const stopped = new Promise((resolve) => stopSignals.forEach((signal) => process.on(signal, resolve)))
  console.log(host.url)
  if (process.stderr.isTTY) console.error('Open that address in a browser. Press Ctrl-C to stop.')
  await stopped
  await host.close()
}

export async function serveUntilStopped(options: { dir?: string; port?: number }): Promise<void> {
  await untilStopped(await serve(options))
}

/** Without a folder, the window starts on its welcome screen. */
export async function openWindow(dir?: string): Promise<void> {
  const root = dir === undefined ? undefined : await realFolder(dir)
  const desktop = await findDesktop()
  const obstacle = 'binary' in desktop ? await runDesktop(desktop.binary, root) : desktop.obstacle
  if (obstacle === null) return
  console.error(`${obstacle}, so Perlpie serves its window to a browser.`)
  const host = await serve({ dir: root })
  // With no browser to start, the printed address is the way in.
  if (hasDisplay() && process.env.BROWSER !== 'none') openInBrowser(host.oneTimeUrl).catch(() => undefined)
  await untilStopped(host)
}
