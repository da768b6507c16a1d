/** Installs what the tests need beyond npm packages: a browser, Electron, and some of the system's packages. */
import { spawnSync } from 'node:child_process'
import { findChromium, findElectron, whyNoElectron } from './runtimes.mjs'
import { succeeds, tool } from './shell.mjs'
import { installSystemPackages } from './system-packages.mjs'

function hasBrowser() {
  if (findChromium()) return true
  console.log('Downloading Chromium…')
  return succeeds(process.execPath, tool('playwright'), 'install', 'chromium', '--no-shell')
}

const lacksLibraries = (binary) => /not found/.test(spawnSync('ldd', [binary], { encoding: 'utf8' }).stdout ?? '')

/** By their Debian names. */
function missingPackages(electron) {
  const needsX = electron && process.platform === 'linux'
  return [
    hasBrowser() ? [] : ['chromium-headless-shell'],
    // Native Perl is what results are checked against. The app never needs it.
    succeeds('perl', '-MTime::Local', '-e1') ? [] : ['perl'],
    process.platform !== 'linux' || succeeds('rg', '--version') ? [] : ['ripgrep'],
    process.platform !== 'linux' || succeeds('setfattr', '--version') ? [] : ['attr'],
    !needsX || succeeds('Xvfb', '-help') ? [] : ['xvfb', 'xauth'],
    needsX && lacksLibraries(electron.binary) ? ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1'] : []
  ].flat()
}

/** Gives what the totals must say about the Electron tests, if they cannot run. */
export function prepareTests() {
  const electron = findElectron({ download: true })
  installSystemPackages(missingPackages(electron))
  const desktop = electron && `Electron ${electron.version}${electron.official ? '' : ' (test runtime)'} and `
  console.log(`Testing in ${desktop ?? ''}${findChromium()}`)
  return electron ? null : `The Electron tests were skipped: ${whyNoElectron}.`
}
