import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { looksLikeCommand } from '@shared/shell/recognize'
import { asPlanned, bash, hasGnuTools, onDisk, scriptProject } from '../../support/bash'
import { useEngine } from '../../support/engine'

const { engine } = useEngine()

const code = 'int foo;\n'
const files = {
  'a.txt': [
    'foo bar foo Foo food',
    '# a comment, café naïve  ',
    'port=8080',
    '',
    '',
    'BEGIN',
    '\tsnake_case\tfoo 1234567',
    '  /usr/local/bin <b>x|y</b> (a+b?) a^ * [1]',
    'END',
    '',
    'me@example.org $price c:\\dir',
    'port=8080',
    'second foo',
    ''
  ].join('\n'),
  'b.txt': 'one-foo \nport=8080\nlast foo',
  'one.md': 'only foo\n',
  'data.csv': 'name,price,note\nfoo,2.50,\nbar, 10.25,x\n',
  'with space.txt': code,
  '.hidden.txt': code,
  'src/main.c': code,
  'src/main.h': code,
  'src/[id].c': code,
  'src/.secret.c': code,
  'src/deep/inner.c': code,
  'src/deep/notes.txt': code,
  '.config/tool.c': code,
  'vendor/lib.c': code
}
const paths = Object.keys(files)

const linesOf = (name) =>
  fs
    .readFileSync(new URL(`one-liners/${name}.txt`, import.meta.url), 'utf8')
    .split(/\n(?!\t)/)
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.replaceAll('\n\t', '\n'))

/** What the line, or the recipe that `choose` takes from it, makes of a fresh project, and that project, still unchanged. */
async function planned(line, choose = (command) => command.recipe) {
  const { root, read } = scriptProject(engine, files)
  const command = await read(line)
  const recipe = choose(command)
  const plan = await engine.preview({ root, recipe })
  expect([...plan.errors, ...plan.unset, ...plan.skipped]).toEqual([])
  expect(plan.files).not.toEqual([])
  return { ...command, root, result: asPlanned(plan, paths) }
}

describe.runIf(hasGnuTools)('a pasted command gives the bytes that bash gives', () => {
  test.each(['perl', 'shell', 'sed'].flatMap(linesOf))('%s', async (line) => {
    const { recipe, root, result } = await planned(line)
    bash(line, root)
    expect(result, recipe.rules.map((rule) => rule.program).join('\n')).toEqual(onDisk(root, paths))
    expect(recipe.printOnly).toBe(false)
    expect(looksLikeCommand(line)).toBe(true)
  })

  test.each(linesOf('printing'))('only printing: %s', async (line) => {
    const { recipe, notices, root, result } = await planned(line)
    expect(result).toEqual({ ...files, 'a.txt': bash(line, root) })
    expect(recipe.printOnly).toBe(true)
    expect(notices.map((notice) => notice.code)).toEqual(['print-only'])
  })

  test.each(linesOf('carrying'))('once the offer to carry is taken: %s', async (line) => {
    const { root, result } = await planned(
      line,
      ({ notices }) => notices.find((notice) => notice.code === 'carry').fix.recipe
    )
    bash(line, root)
    expect(result).toEqual(onDisk(root, paths))
    expect(result).not.toEqual((await planned(line)).result)
  })
})
