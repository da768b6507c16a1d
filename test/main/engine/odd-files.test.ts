import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { recipeOf, useEngine } from '../../support/engine'
import { makeProject } from '../../support/project'

const { engine } = useEngine()

test.runIf(process.platform === 'linux')('each odd file is previewed once, or listed with its reason', async () => {
  const project = makeProject({ 'a.txt': 'old', 'app.asar': 'old', [`${'n'.repeat(251)}.txt`]: 'old' })
  fs.linkSync(project.at('a.txt'), project.at('twin.txt'))
  fs.symlinkSync('loop', project.at('loop'))
  execFileSync('mkfifo', [project.at('pipe')])
  fs.writeFileSync(Buffer.concat([Buffer.from(project.at('caf')), Buffer.of(0xe9)]), 'old')

  const { files, skipped } = await engine.preview({ root: project.root, recipe: recipeOf('s/old/new/') })
  expect(files.map(({ path }) => path.slice(-8))).toEqual(['a.txt', 'app.asar', 'nnnn.txt'])
  expect(Object.fromEntries(skipped.map(({ path, reason }) => [path, reason]))).toEqual({
    'caf\uFFFD': 'bad-name',
    loop: 'symlink',
    pipe: 'special',
    'twin.txt': 'same-file'
  })
})

test('texts that together fill a worker several times over each keep their own bytes', async () => {
  const text = (index) => `${index} old\n`.repeat(3) + '.'.repeat(index * 37_001)
  const project = makeProject(
    Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`${index}.txt`, text(index)]))
  )
  expect((await project.run('apply', '-e', 's/old/new/', '--no-backup')).status).toBe(0)
  const wrong = Object.entries(project.tree()).filter(
    ([name, now]) => now !== text(parseInt(name)).replaceAll('old', 'new')
  )
  expect(wrong.map(([name]) => name)).toEqual([])
})
