/** Takes a fresh clone to a built app. It imports no package, because none may be installed yet. */
import fs from 'node:fs'
import { join } from 'node:path'
import { npm, repository, run, tool } from './shell.mjs'

/** Older versions cannot `require` an ES module, which the build's packages do. `engines` in package.json agrees. */
function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return
  throw new Error(
    `Perlpie needs Node 22.12 or later, or Node 20 from 20.19 on, and this is ${process.versions.node}. ` +
      'Get it from https://nodejs.org'
  )
}

const packagesIn = (lockFile) => JSON.parse(fs.readFileSync(join(repository, lockFile), 'utf8')).packages

function isInstalled() {
  const record = 'node_modules/.package-lock.json'
  if (!fs.existsSync(join(repository, record))) return false
  // npm ci would empty a folder that other checkouts share.
  if (fs.lstatSync(join(repository, 'node_modules')).isSymbolicLink()) return true
  const installed = packagesIn(record)
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version
  )
}

function installPackages() {
  checkNode()
  if (isInstalled()) return
  console.error('Installing packages…')
  // When npm builds a git URL for a global install, or for a dry run, it passes those settings down to us.
  const here = ['--global=false', '--location=project', '--prefix', repository, '--dry-run=false']
  npm(['ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'])
}

export function build() {
  installPackages()
  console.error('Building…')
  // Warnings go to stderr: `npm pack` builds too, and its stdout is the tarball's name.
  run(process.execPath, [tool('electron-vite'), 'build', '--logLevel', 'warn'], { stdio: ['ignore', 2, 2] })
}
