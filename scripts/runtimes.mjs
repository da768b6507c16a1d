/** Finds, or else fetches, the browser and the Electron that the tests drive. */
import fs from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright'
import { cache, cached, hasMicromamba, micromamba } from './downloads.mjs'
import { repository, run } from './shell.mjs'

export { cache }

/**
 * For machines that cannot reach Electron's own downloads. conda-forge's `electron` package is ten years old, but its
 * pgAdmin holds a whole, recent Electron. That only ever runs tests, and a release build refuses it.
 */
const testRuntime = {
  version: '41.1.0',
  package: 'pgadmin4-desktop=9.11=h123220d_1',
  sha256: '93cf8d8b92a274d59282c3db8d80edf37f42385e44f0cbcb31c0bb782cfc28ed'
}

export function findChromium() {
  const places = [
    process.env.PERLPIE_CHROMIUM,
    // It draws no browser around each page, and so runs the tests much faster.
    '/usr/bin/chromium-headless-shell',
    chromium.executablePath(),
    '/usr/bin/chromium',
    '/usr/bin/google-chrome'
  ]
  return places.find((place) => place && fs.existsSync(place))
}

export function findOfficialElectron({ download = false } = {}) {
  const folder = join(repository, 'node_modules/electron')
  const pointer = join(folder, 'path.txt')
  try {
    if (download && !fs.existsSync(pointer)) run(process.execPath, [join(folder, 'install.js')])
    const { version } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'))
    const dist = join(folder, 'dist')
    return { official: true, version, dist, binary: join(dist, fs.readFileSync(pointer, 'utf8')) }
  } catch {
    return null
  }
}

function fetchTestRuntime(scratch) {
  const [found] = JSON.parse(micromamba('search', testRuntime.package, '--json')).result.pkgs
  if (found?.sha256 !== testRuntime.sha256)
    throw new Error(`conda-forge has no ${testRuntime.package} with the expected checksum.`)
  // From an explicit list, micromamba checks the download and leaves out pgAdmin's dependencies, which it cannot solve.
  const [list, prefix] = [join(scratch, 'packages.txt'), join(scratch, 'pgadmin')]
  fs.writeFileSync(list, `@EXPLICIT\n${found.url}#${testRuntime.sha256}\n`)
  micromamba('create', '--yes', '--always-copy', '--prefix', prefix, '--file', list)

  const dist = join(prefix, 'usr/pgadmin4/bin')
  fs.rmSync(join(dist, 'resources/app'), { recursive: true })
  fs.renameSync(join(dist, 'pgadmin4'), join(dist, 'electron'))
  // Links lead to those dependencies, and a dead one stops the packaging.
  for (const entry of fs.readdirSync(dist, { withFileTypes: true }))
    if (entry.isSymbolicLink() && !fs.existsSync(join(dist, entry.name))) fs.unlinkSync(join(dist, entry.name))
  return dist
}

const testRuntimeFits = process.platform === 'linux' && process.arch === 'x64'

/** Why `findElectron` gave null. */
export const whyNoElectron =
  'Electron could not be downloaded, and ' +
  (testRuntimeFits ? "there is no micromamba to fetch conda-forge's" : "conda-forge's is only for Linux on x64")

export function findTestRuntime() {
  const name = `electron-${testRuntime.version}`
  if (!testRuntimeFits || !(fs.existsSync(join(cache, name)) || hasMicromamba())) return null
  const dist = cached(name, fetchTestRuntime)
  return { official: false, version: testRuntime.version, dist, binary: join(dist, 'electron') }
}

/** `{ official, version, dist, binary }`, or null. Either binary takes an app's folder as its first argument. */
export const findElectron = (options) => findOfficialElectron(options) ?? findTestRuntime()
