import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { listPackage } from '@electron/asar'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { scratchProject } from '../support/scratch'
import { expect, test } from '../support/window'
import { electronOrSkip, pageOfApp, printed, sandboxFlags, stop } from '../support/window-hosts'
import { doMainJob, echoFiles } from '../support/window-jobs'

const packaging = (project, ...args) =>
  project.start(process.execPath, [path.resolve('scripts/package.mjs'), '--no-build', '--out', '../built app', ...args])
    .done

function layoutOf(dist) {
  const folder = path.join(
    dist,
    fs.readdirSync(dist).find((name) => /^mac|unpacked$/.test(name))
  )
  const [binary, resources] = {
    darwin: ['Perlpie.app/Contents/MacOS/Perlpie', 'Perlpie.app/Contents/Resources'],
    win32: ['Perlpie.exe', 'resources'],
    linux: ['perlpie', 'resources']
  }[process.platform]
  return { binary: path.join(folder, binary), resources: path.join(folder, resources) }
}

/** Both the wildcard rule and the syntax check need a grammar from the archive. */
async function expectBreakCaught(page) {
  await page.getByRole('textbox', { name: 'Find' }).fill('echo ...;')
  await page.getByRole('button', { name: 'Use wildcards' }).click()
  await page.getByRole('textbox', { name: 'Replace with' }).fill('out(...;')
  await expect(page.getByRole('region', { name: 'Changes' })).toContainText('out("three";')
  await expect(page.getByText('3 changes break the syntax of 2 files').first()).toBeVisible()
}

let project
test.beforeEach(() => (project = scratchProject(echoFiles)))
test.afterEach(() => project.remove())

test('the packaged app does the main job from its archive', { tag: '@electron' }, async ({ runtime }) => {
  test.setTimeout(300_000)
  const { official } = await electronOrSkip()
  const built = await packaging(project, '--unpacked', ...(official ? [] : ['--test-runtime']))
  expect(built.status, built.stdout + built.stderr).toBe(0)
  const { binary, resources } = layoutOf(path.join(project.scratch, 'built app'))

  const beside = fs.readdirSync(resources, { recursive: true })
  const packed = listPackage(path.join(resources, 'app.asar'))
  expect([...beside, ...packed].filter((name) => name.endsWith('perl.wasm'))).toHaveLength(1)
  expect([...beside, ...packed].filter((name) => /node_modules|unpacked|\.tsx?$/.test(name))).toEqual([])
  const notices = fs.readFileSync(path.join(resources, 'THIRD-PARTY-NOTICES.txt'), 'utf8')
  for (const name of [
    'Larry Wall',
    'The "Artistic License"',
    'zeroperl-ts',
    'react-dom',
    'tree-sitter-php',
    'Open Font'
  ])
    expect(notices).toContain(name)

  const wire = await getCurrentFuseWire(binary)
  const isOn = (fuse) => String.fromCharCode(wire[FuseV1Options[fuse]]) === '1'
  const fuses = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'GrantFileProtocolExtraPrivileges',
    'OnlyLoadAppFromAsar'
  ]
  expect(fuses.filter(isOn)).toEqual(['OnlyLoadAppFromAsar'])

  // The fuses shut Node's inspector, which Playwright's Electron launcher needs, so it attaches as to a browser.
  const env = { ...process.env, ...runtime.env, PERLPIE_HOME: project.home }
  const app = spawn(binary, [...sandboxFlags, '--remote-debugging-port=0', project.root], { env })
  try {
    const page = await pageOfApp(await printed(app, /ws:\/\/\S+(?=\s)/))
    await expectBreakCaught(page)
    await page.getByRole('button', { name: 'New recipe' }).click()
    await doMainJob(page, project)
  } finally {
    await stop(app)
  }
})

test('a release build refuses the test runtime', async () => {
  const { status, stderr } = await packaging(project, '--test-runtime')
  expect(stderr).toContain('never ships the test runtime')
  expect(status).toBe(1)
  expect(fs.readdirSync(project.scratch)).not.toContain('built app')
})
