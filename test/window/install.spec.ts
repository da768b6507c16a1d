/** The ways to get Perlpie, each with the real npm, outside the checkout, in a path with spaces. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { scratchProject } from '../support/scratch'
import { expect, test } from '../support/window'
import { pageOfApp, printed, sandboxFlags, servedUrl, startDisplay, stop } from '../support/window-hosts'
import { doMainJob, echoFiles, echoRule } from '../support/window-jobs'

const isWindows = process.platform === 'win32'
let project, noElectron

test.describe.configure({ timeout: 600_000 })
test.beforeEach(() => {
  project = scratchProject(echoFiles)
  noElectron = { ELECTRON_OVERRIDE_DIST_PATH: beside('no electron'), BROWSER: 'none' }
})
test.afterEach(() => project.remove())

const beside = (name) => path.join(project.scratch, name)

/** As from a user's terminal: without what `npm test` has put in the environment. */
function start(program, args, cwd, more = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cafile))|INIT_CWD)/.test(name)
  )
  const env = {
    ...Object.fromEntries(inherited),
    PERLPIE_HOME: project.home,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    ...more
  }
  if (!isWindows) {
    // As Ctrl-C does, a kill goes to the whole group: npm would leave its script running.
    const child = spawn(program, args, { cwd, env, detached: true })
    return Object.assign(child, { kill: () => process.kill(-child.pid) })
  }
  const quoted = args.map((word) => `"${word.replaceAll('"', '""')}"`)
  return spawn(program.includes(' ') ? `"${program}"` : program, quoted, { cwd, env, shell: true })
}

async function run(program, args, cwd, env = {}) {
  const child = start(program, args, cwd, env)
  const [out, err, [status]] = await Promise.all([child.stdout.toArray(), child.stderr.toArray(), once(child, 'close')])
  expect(status, `${program} ${args.join(' ')}\n${err.join('')}`).toBe(0)
  return out.join('')
}

/** A repository of the working tree as it is now, so that uncommitted changes are tested too. */
async function snapshot() {
  const folder = beside('the source')
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], '.')
  for (const file of listed.split('\0').filter((name) => name && fs.existsSync(name)))
    fs.cpSync(file, path.join(folder, file))
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Snapshot']]) await run('git', args, folder)
  return folder
}

function expectOnlyRunTime(modules) {
  const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'))
  const manifests = fs.readdirSync(modules, { recursive: true }).map((name) => name.replaceAll(path.sep, '/'))
  const isInstalled = (name) => manifests.some((file) => `/${file}`.endsWith(`/${name}/package.json`))
  const electronNeeds = (name) =>
    Object.entries(packages).some(([at, { dev }]) => !dev && at.endsWith(`node_modules/${name}`))
  const forBuilding = Object.keys(packages[''].devDependencies).filter((name) => !electronNeeds(name))
  expect(forBuilding.filter(isInstalled)).toEqual([])
  expect(isInstalled('electron')).toBe(true)
  expect(fs.readdirSync(path.join(modules, 'perlpie'))).not.toEqual(expect.arrayContaining(['src']))
  expect(manifests.filter((file) => file.endsWith('perl.wasm'))).toHaveLength(1)
  expect(manifests.filter((file) => /binding\.gyp$|\.node$/.test(file) && file.includes('tree-sitter'))).toEqual([])
  // Nothing so far has fetched Electron's binary.
  expect(manifests.filter((file) => file.endsWith('electron/path.txt'))).toEqual([])
}

async function expectCommandWorks(perlpie) {
  await run(perlpie, ['apply', '-e', echoRule], project.root, noElectron)
  expect(project.tree()['index.php']).toBe('<?php\ncustom_echo("one");\ncustom_echo("two");\n')
  await run(perlpie, ['undo'], project.root, noElectron)
  expect(project.tree()).toEqual(echoFiles)
  const wildcards = ['--find', 'echo ...;', '--replace', 'out(...);', '--wildcards', '--check-syntax']
  await run(perlpie, ['apply', ...wildcards], project.root, noElectron)
  expect(project.tree()['index.php']).toBe('<?php\nout("one");\nout("two");\n')
  await run(perlpie, ['undo'], project.root, noElectron)
}

async function mainJobInBrowser(browser, child) {
  const page = await browser.newPage()
  try {
    await page.goto(await servedUrl(child))
    await doMainJob(page, project)
  } finally {
    await page.close()
    await stop(child)
  }
}

/** `perlpie` finds Electron as it always does; a script in the binary's place adds what a test needs to attach. */
async function mainJobInElectron(perlpie, { binary }) {
  const script = `#!/bin/sh\nexec '${binary}' ${sandboxFlags.join(' ')} --remote-debugging-port=0 "$@" 2>&1\n`
  fs.mkdirSync(beside('electron'))
  fs.writeFileSync(beside('electron/electron'), script, { mode: 0o755 })
  const display = await startDisplay()
  const child = start(perlpie, [], project.root, { ...display.env, ELECTRON_OVERRIDE_DIST_PATH: beside('electron') })
  try {
    await doMainJob(await pageOfApp(await printed(child, /ws:\/\/\S+(?=\s)/)), project)
  } finally {
    await stop(child)
    await display.close()
  }
}

function resetProject() {
  for (const name of Object.keys(project.tree())) fs.rmSync(project.at(name))
  project.write(echoFiles)
}

test('npm start works in a fresh clone, and so does the tarball packed there', async ({ runtime }) => {
  const clone = await snapshot()
  const relativeFolder = path.relative(clone, project.root)
  await mainJobInBrowser(runtime.browser, start('npm', ['start', '--', relativeFolder], clone, noElectron))
  resetProject()

  const tarball = path.join(clone, (await run('npm', ['pack'], clone)).trim().split('\n').at(-1))
  const prefix = beside('my tools')
  await run('npm', ['install', '--global', '--prefix', prefix, tarball], project.scratch)
  fs.rmSync(clone, { recursive: true })
  const perlpie = path.join(prefix, isWindows ? 'perlpie.cmd' : 'bin/perlpie')

  await expectCommandWorks(perlpie)
  expectOnlyRunTime(path.join(prefix, isWindows ? '' : 'lib', 'node_modules'))
  const electron = (await import('../../scripts/runtimes.mjs')).findElectron()
  if (electron && process.platform === 'linux') await mainJobInElectron(perlpie, electron)
  else await mainJobInBrowser(runtime.browser, start(perlpie, [], project.root, noElectron))
})

test('an install from a git URL builds itself and works', async ({ runtime }) => {
  const source = await snapshot()
  const folder = beside('my tools')
  project.write({ '../my tools/package.json': '{}' })
  await run('npm', ['install', `git+${pathToFileURL(source)}`], folder)
  fs.rmSync(source, { recursive: true })
  const perlpie = path.join(folder, 'node_modules/.bin', isWindows ? 'perlpie.cmd' : 'perlpie')

  await expectCommandWorks(perlpie)
  expectOnlyRunTime(path.join(folder, 'node_modules'))
  await mainJobInBrowser(runtime.browser, start(perlpie, [], project.root, noElectron))
})
