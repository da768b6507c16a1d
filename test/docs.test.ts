/** Runs the manual. In a `console` block each `$ ` line is a command, and the lines under it must be in its output. */
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { parseRecipe } from '@main/recipes/recipe-file'
import { checkExamples } from '@main/recipes/examples'
import { engine } from './support/trial'
import { cli, makeProject } from './support/project'

const pages = ['README.md', ...fs.readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: fs.readFileSync(page, 'utf8') }))

const blocks = (language) =>
  pages.flatMap(({ page, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'gm'))].map((match) => ({
      place: `${page}:${text.slice(0, match.index).split('\n').length}`,
      body: match[1]
    }))
  )

test.for(blocks('console'))('the commands at $place do what it says', async ({ body }) => {
  const project = makeProject()
  fs.cpSync('resources/sample', project.root, { recursive: true })
  fs.writeFileSync(path.join(project.scratch, 'perlpie'), '#!/bin/sh\nexec "$NODE" "$CLI" "$@"\n', { mode: 0o755 })
  const env = { NODE: process.execPath, CLI: cli, PATH: project.scratch + path.delimiter + process.env.PATH }

  const steps = body.split(/^\$ /m).slice(1)
  expect(steps).not.toEqual([])
  for (const step of steps) {
    const [command, ...lines] = step.split(/(?<!\\)\n/)
    const shown = lines.map((line) => line.trim()).filter(Boolean)
    const { status, stdout } = await project.start('bash', ['-c', `exec 2>&1; ${command}`], env).done
    // A command that fails must show how.
    if (shown.length === 0) expect(status, `${command}\n${stdout}`).toBe(0)
    let rest = stdout
    for (const line of shown) {
      expect(rest, command).toContain(line)
      rest = rest.slice(rest.indexOf(line) + line.length)
    }
  }
})

test.for(blocks('yaml').filter(({ body }) => /^version:/m.test(body)))(
  'the recipe at $place holds',
  async ({ body }) => {
    expect(await checkExamples(engine, parseRecipe(body))).toEqual([])
  }
)

test('every link between pages leads somewhere', () => {
  const links = pages.flatMap(({ page, text }) =>
    [...text.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, target]) =>
      path.join(path.dirname(page), target)
    )
  )
  expect(links).not.toEqual([])
  expect(links.filter((link) => !fs.existsSync(link))).toEqual([])
})

test('the page on the command line names every command and flag', async () => {
  const { run } = makeProject()
  const commands = (await run('--help')).stdout
    .split('Commands:')[1]
    .split('\n\n')[0]
    .match(/(?<=^ {2})[a-z-]+/gm)
  const page = fs.readFileSync('docs/cli.md', 'utf8')
  for (const command of commands.filter((name) => name !== 'help')) {
    const { stdout } = await run(command, '--help')
    expect(stdout).toContain(`Examples:\n  perlpie ${command}`)
    expect(page).toContain(`perlpie ${command}`)
    for (const flag of stdout.match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm)) expect(page).toContain(flag)
  }
})
