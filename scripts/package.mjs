/** npm run package [-- --unpacked] [--test-runtime] [--out DIR] [--no-build]: see docs/install.md. */
import fs from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { build } from './setup.mjs'
import { main, repository } from './shell.mjs'

const manifest = JSON.parse(fs.readFileSync(join(repository, 'package.json'), 'utf8'))

/** The app as it is packed: the bundle and a manifest, with no dependencies and no source. */
function stage(folder) {
  fs.rmSync(folder, { recursive: true, force: true })
  for (const path of ['out', 'resources/icon.png', 'LICENSE'])
    fs.cpSync(join(repository, path), join(folder, path), { recursive: true })
  const { name, productName, version, description, author, license, main } = manifest
  const app = { name, productName, version, description, author, license, main, desktopName: `${name}.desktop` }
  fs.writeFileSync(join(folder, 'package.json'), JSON.stringify(app, null, 2))
}

async function chooseElectron({ unpacked, 'test-runtime': forTests }) {
  const { findTestRuntime, findOfficialElectron } = await import('./runtimes.mjs')
  if (forTests && !unpacked)
    throw new Error(
      "A release never ships the test runtime, which is not Electron's own build. Add --unpacked to test."
    )
  const electron = forTests ? findTestRuntime() : findOfficialElectron({ download: true })
  if (!electron)
    throw new Error(
      forTests
        ? 'The test runtime needs micromamba, and Linux on x64.'
        : 'The official Electron could not be downloaded, and a release never ships the test runtime.\n' +
            'To try the packaging without it: npm run package -- --unpacked --test-runtime'
    )
  // For installers, electron-builder fetches the official build for each processor.
  return { electronVersion: electron.version, ...(unpacked && { electronDist: electron.dist }) }
}

await main(async () => {
  const flag = { type: 'boolean' }
  const { values: options } = parseArgs({
    options: { unpacked: flag, 'test-runtime': flag, 'no-build': flag, out: { type: 'string', default: 'dist' } }
  })
  if (!options['no-build']) build()
  const electron = await chooseElectron(options)
  const output = resolve(options.out)
  const app = join(output, 'app')
  stage(app)

  const builder = await import('electron-builder')
  await builder.build({
    projectDir: repository,
    dir: options.unpacked,
    publish: 'never',
    config: { ...electron, directories: { app, output } }
  })
  fs.rmSync(app, { recursive: true })
})
