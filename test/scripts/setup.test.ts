import fs from 'node:fs'
import { expect, test } from 'vitest'
import { makeProject } from '../support/project'

/** Builds a checkout whose packages are in place and whose bundler only says that it ran. */
function buildOn(version) {
  const project = makeProject({
    'version.cjs': `Object.defineProperty(process.versions, 'node', { value: '${version}' })`,
    'package-lock.json': '{ "packages": {} }',
    'node_modules/.package-lock.json': '{ "packages": {} }',
    'node_modules/electron-vite/package.json': '{ "bin": "index.js" }',
    'node_modules/electron-vite/index.js': 'console.log("bundled")'
  })
  fs.cpSync('scripts', project.at('scripts'), { recursive: true })
  return project.start(process.execPath, ['--require', './version.cjs', 'scripts/build.mjs']).done
}

test.each(['18.20.0', '20.18.3', '21.7.3', '22.0.0', '22.11.0'])('Node %s is refused', async (version) => {
  expect(await buildOn(version)).toMatchObject({ status: 1, stderr: expect.stringContaining(`this is ${version}`) })
})

test.each(['20.19.0', '22.12.0', '24.0.0'])('Node %s builds', async (version) => {
  expect(await buildOn(version)).toMatchObject({ status: 0, stderr: expect.stringContaining('bundled') })
})
