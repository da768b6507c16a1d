/** Installs Debian's or Ubuntu's packages where that is allowed, and says what to run where it is not. */
import { run, succeeds } from './shell.mjs'

/** Debian 13 and Ubuntu 24.04 renamed some libraries. */
const aptName = (name) => (name.startsWith('lib') && succeeds('apt-cache', 'show', `${name}t64`) ? `${name}t64` : name)

export function installSystemPackages(packages) {
  if (packages.length === 0) return
  if (!succeeds('apt-get', '--version'))
    throw new Error(`The tests need these, by their Debian names: ${packages.join(' ')}. Install them and run again.`)
  const isRoot = process.getuid() === 0
  if (!isRoot && !(process.env.CI && succeeds('sudo', '-n', 'true')))
    throw new Error(`The tests need system packages. Run:\n  sudo apt-get install ${packages.map(aptName).join(' ')}`)
  console.log(`Installing ${packages.join(', ')}…`)
  const apt = (...args) => {
    const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-o', 'DPkg::Lock::Timeout=300', ...args]
    return isRoot ? run(command[0], command.slice(1)) : run('sudo', command)
  }
  apt('update')
  apt('install', '--yes', '--no-install-recommends', ...packages.map(aptName))
}
