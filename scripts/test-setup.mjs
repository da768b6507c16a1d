/** Installs what the tests need beyond npm packages: a browser, Electron, and some of the system's packages. */
import { spawnSync } from 'node:child_process'
import { findChromium, findElectron } from './runtimes.mjs'
import { run, succeeds, tool } from './shell.mjs'

function hasBrowser() {
  if (findChromium()) return true
  console.log('Downloading Chromium…')
  return succeeds(process.execPath, tool('playwright'), 'install', 'chromium', '--no-shell')
}

const lacksLibraries = (binary) => /not found/.test(spawnSync('ldd', [binary], { encoding: 'utf8' }).stdout ?? '')

/** By their Debian names. */
function missingPackages(electron) {
  const linux = process.platform === 'linux'
  return [
    hasBrowser() ? [] : ['chromium'],
    // Native Perl is what results are checked against. The app never needs it.
    succeeds('perl', '-MTime::Local', '-e1') ? [] : ['perl'],
    !linux || succeeds('Xvfb', '-help') ? [] : ['xvfb', 'xauth'],
    linux && lacksLibraries(electron.binary) ? ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1'] : []
  ].flat()
}

/** Debian 13 and Ubuntu 24.04 renamed some libraries. */
const aptName = (name) => (name.startsWith('lib') && succeeds('apt-cache', 'show', `${name}t64`) ? `${name}t64` : name)

function installWithApt(packages) {
  const mayInstall = process.getuid() === 0 || (process.env.CI && succeeds('sudo', '-n', 'true'))
  if (!mayInstall)
    throw new Error(`The tests need system packages. Run:\n  sudo apt-get install ${packages.map(aptName).join(' ')}`)
  console.log(`Installing ${packages.join(', ')}…`)
  const apt = (...args) => {
    const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-o', 'DPkg::Lock::Timeout=300', ...args]
    return process.getuid() === 0 ? run(command[0], command.slice(1)) : run('sudo', command)
  }
  apt('update')
  apt('install', '--yes', '--no-install-recommends', ...packages.map(aptName))
}

export function prepareTests() {
  const electron = findElectron({ download: true })
  const missing = missingPackages(electron)
  if (missing.length > 0 && !succeeds('apt-get', '--version'))
    throw new Error(`The tests need these, by their Debian names: ${missing.join(' ')}. Install them and run again.`)
  if (missing.length > 0) installWithApt(missing)
  console.log(
    `Testing in Electron ${electron.version}${electron.official ? '' : ' (test runtime)'} and ${findChromium()}`
  )
}
