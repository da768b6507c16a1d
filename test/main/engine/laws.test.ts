import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { allHunks } from '@main/plan/hunks'
import { acceptAll } from '@main/plan/plan'
import { recipeOf, resultOf, useEngine } from '../../support/engine'
import { filesOf, lfText, rules, savedText, seeded } from '../../support/generators'
import { makeProject } from '../../support/project'

const { engine } = useEngine()
const switches = { line: [], paragraph: ['-00'], file: ['-0777'] }

/** What the machine's own perl leaves in a file, or null if it rejects a rule. */
function nativePerl(scratch, text, recipe) {
  const file = `${scratch}/oracle.txt`
  fs.writeFileSync(file, text)
  for (const { mode, program } of recipe.rules) {
    const args = ['-CSD', '-Mutf8', '-Mfeature=unicode_strings', ...switches[mode], '-i', '-pe', program, file]
    const { status, error } = spawnSync('perl', args)
    if (error) throw error
    if (status !== 0) return null
  }
  return fs.readFileSync(file, 'utf8')
}

const spliced = (text, hunks) =>
  `${hunks.reduceRight((bytes, { start, end, after }) => Buffer.concat([bytes.subarray(0, start), Buffer.from(after), bytes.subarray(end)]), Buffer.from(text))}`

const subset = (bits) => ({ ...acceptAll, accepts: (_file, index) => (bits >> (index % 30)) % 2 === 1 })

test('all hunks give what native perl gives, none the original, and any subset its splice', async () => {
  const project = makeProject()
  let changed = 0
  const law = async (files, chosen, bits) => {
    project.write(files)
    const recipe = recipeOf(chosen)
    const plan = await engine.preview({ root: project.root, recipe })
    for (const [path, text] of Object.entries(files)) {
      const expected = nativePerl(project.scratch, text, recipe)
      expect(plan.errors.length > 0 || plan.skipped.some((skip) => skip.path === path)).toBe(expected === null)
      if (expected === null) continue
      expect(`${resultOf(plan, path)}`).toBe(expected)
      expect(`${resultOf(plan, path, subset(0))}`).toBe(text)
      const hunks = plan.files.filter((file) => file.path === path).flatMap((file) => allHunks(file.hunks))
      expect(`${resultOf(plan, path, subset(bits))}`).toBe(
        spliced(
          text,
          hunks.filter((_, index) => subset(bits).accepts(null, index))
        )
      )
      for (const { start, line } of hunks)
        expect(line).toBe(`${Buffer.from(text).subarray(0, start)}`.split('\n').length)
      if (expected !== text) changed++
    }
  }
  await fc.assert(fc.asyncProperty(filesOf(lfText, 3), rules, fc.nat(), law), seeded(200))
  expect(changed).toBeGreaterThan(150)
})

test('a file with CRLF gets the same text, and keeps its endings', async () => {
  const project = makeProject()
  const law = async (text, chosen) => {
    project.write({
      lf: `${text}\n`,
      crlf: `${text}\n`.replaceAll('\n', '\r\n'),
      cr: `${text}\n`.replaceAll('\n', '\r')
    })
    const plan = await engine.preview({ root: project.root, recipe: recipeOf(chosen) })
    expect(`${resultOf(plan, 'crlf')}`).toBe(`${resultOf(plan, 'lf')}`.replaceAll('\n', '\r\n'))
    expect(`${resultOf(plan, 'cr')}`).toBe(`${resultOf(plan, 'lf')}`.replaceAll('\n', '\r'))
  }
  await fc.assert(fc.asyncProperty(lfText, rules, law), seeded(150))
})

test('the shortcuts never change a result', async () => {
  const project = makeProject()
  const outcome = async (recipe, shortcuts) => {
    const { files, skipped, errors } = await engine.preview({ root: project.root, recipe, shortcuts })
    return { errors, skipped, files: files.map(({ path, hunks }) => [path, allHunks(hunks)]) }
  }
  const law = async (files, chosen, bytes, carry) => {
    project.write(files)
    const recipe = recipeOf(
      chosen.map((rule) => ({ ...rule, squeeze: false })),
      { bytes: bytes === 0, carry: carry === 0 }
    )
    expect(await outcome(recipe, true)).toEqual(await outcome(recipe, false))
  }
  const rarely = fc.noBias(fc.nat(7))
  await fc.assert(fc.asyncProperty(filesOf(savedText, 12), rules, rarely, rarely, law), seeded(300))
})

test('git applies the patch of any subset to the same bytes', async () => {
  const project = makeProject()
  const law = async (files, chosen, bits) => {
    project.write(files)
    const plan = await engine.preview({ root: project.root, recipe: recipeOf(chosen), diffs: true })
    const patchOf = async (decisions) => {
      const pieces = []
      for await (const piece of engine.patch(plan, decisions)) pieces.push(piece)
      return Buffer.concat(pieces)
    }
    // The workers' own diffs serve only for `acceptAll` itself.
    expect(`${await patchOf(acceptAll)}`).toBe(`${await patchOf({ ...acceptAll })}`)
    const expected = Object.keys(files).map((path) => [path, resultOf(plan, path, subset(bits)).toString('latin1')])
    const input = await patchOf(subset(bits))
    if (input.length > 0)
      expect(
        spawnSync('git', ['apply', '--whitespace=nowarn'], {
          cwd: project.root,
          input,
          encoding: 'utf8'
        })
      ).toMatchObject({ status: 0, stderr: '' })
    expect(project.tree('latin1')).toEqual(Object.fromEntries(expected))
  }
  const long = fc.array(lfText, { maxLength: 12 }).map((texts) => texts.join('\n\n\n'))
  await fc.assert(
    fc.asyncProperty(
      filesOf(fc.oneof(savedText, long), 6),
      rules,
      fc.constantFrom(-1 >>> 2, 0x15555555, 0x1248f3),
      law
    ),
    seeded(100)
  )
})
