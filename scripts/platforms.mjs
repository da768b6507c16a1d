/**
 * The other systems that a Linux machine can stand in for. Each installs what it needs, and calls `runTests` with the
 * command that starts its Node and the variables to add.
 */
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { cache, cached, hasMicromamba, micromamba } from './downloads.mjs'
import { npm, repository, run, succeeds } from './shell.mjs'
import { installSystemPackages } from './system-packages.mjs'

/** Node 24 crashes in Wine 8, which Debian 12 has. */
const windowsNode = '22.22.2'

/** Each call to the disk is many times slower there, so random and fault tests try a tenth of their cases. */
const fewerRuns = { PERLPIE_RUNS: process.env.PERLPIE_RUNS ?? '0.1' }

const isInstalled = (program) => succeeds('sh', '-c', 'command -v "$0"', program)

function condaNode(name, ...request) {
  return cached(name, (scratch) => {
    if (!hasMicromamba()) throw new Error('This part needs micromamba, to fetch Node from conda-forge.')
    micromamba('create', '--yes', '--prefix', join(scratch, 'node'), ...request)
    return join(scratch, 'node')
  })
}

async function inScratch(work) {
  const scratch = fs.mkdtempSync(join(tmpdir(), 'perlpie-platform-'))
  try {
    return await work(scratch)
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}

const onNode = (major) => (runTests) => runTests([join(condaNode(`node-${major}`, `nodejs=${major}`), 'bin/node')])

/** Vitest compiles with Rolldown, whose native part npm has installed for Linux only. */
function rolldownForWindows() {
  const { packages } = JSON.parse(fs.readFileSync(join(repository, 'package-lock.json'), 'utf8'))
  const { version } = packages['node_modules/vite/node_modules/rolldown'] ?? packages['node_modules/rolldown']
  const folder = cached(`rolldown-windows-${version}`, (scratch) => {
    const prefix = join(scratch, 'packages')
    // Without --force, npm refuses a package for another system.
    npm(['install', '--force', '--ignore-scripts', '--prefix', prefix, `@rolldown/binding-win32-x64-msvc@${version}`])
    return prefix
  })
  return join(folder, 'node_modules')
}

/** Rolldown takes its random bytes from a library that Wine 8 lacks. This one passes the call to its older twin. */
function randomBytesLibrary() {
  return cached('bcryptprimitives', (scratch) => {
    const linker = 'x86_64-w64-mingw32-ld'
    installSystemPackages(isInstalled(linker) ? [] : ['binutils-mingw-w64-x86-64'])
    const folder = join(scratch, 'library')
    fs.mkdirSync(folder)
    fs.writeFileSync(join(folder, 'exports.def'), 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n')
    run(linker, ['--shared', '--entry', '0', '-o', 'bcryptprimitives.dll', 'exports.def'], { cwd: folder })
    return folder
  })
}

function underWine(runTests) {
  installSystemPackages(isInstalled('wine') ? [] : ['wine', 'wine64'])
  const node = condaNode(`node-${windowsNode}-windows`, '--platform', 'win-64', '--no-deps', `nodejs=${windowsNode}`)
  const env = {
    ...fewerRuns,
    WINEPREFIX: join(cache, 'wine'),
    WINEPATH: `Z:${randomBytesLibrary()}`,
    WINEDEBUG: '-all',
    LC_ALL: 'C.UTF-8',
    // Wine calls itself Windows 7, which Node refuses.
    NODE_SKIP_PLATFORM_CHECK: '1',
    NODE_PATH: `Z:${rolldownForWindows()}`
  }
  return inScratch(async (scratch) => {
    const log = join(scratch, 'log')
    fs.writeFileSync(log, '')
    const command = ['wine', join(node, 'node.exe'), join(repository, 'scripts/wine-starter.mjs'), log]
    const result = await runTests(command, env, 'ignore')
    process.stdout.write(fs.readFileSync(log))
    return result
  })
}

/** exFAT keeps the case of a name and ignores it, as the usual disks of Windows and macOS do. */
function onExfat(runTests) {
  if (process.getuid() !== 0) throw new Error('This part needs root, to mount a disk image.')
  installSystemPackages(['mount.exfat-fuse', 'mkfs.exfat'].every(isInstalled) ? [] : ['exfat-fuse', 'exfatprogs'])
  return inScratch(async (scratch) => {
    const [image, disk] = [join(scratch, 'image'), join(scratch, 'disk')]
    fs.mkdirSync(disk)
    run('truncate', ['--size', '2G', image])
    run('mkfs.exfat', ['--cluster-size', '4K', image])
    run('mount', ['--types', 'exfat-fuse', '--options', 'loop', image, disk])
    try {
      return await runTests([process.execPath], { ...fewerRuns, TMPDIR: disk })
    } finally {
      run('umount', ['--lazy', disk])
    }
  })
}

export const platforms = {
  node22: onNode(22),
  node24: onNode(24),
  node26: onNode(26),
  'ignore-case': onExfat,
  windows: underWine
}
