import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { Runner } from '@main/perl/runner'

test('Perl keeps no memory for a text that it has finished', () => {
  const runner = new Runner(resolve('out/main'))
  const program = { rule: 0, source: '$_ = "" if length > 120', mode: 'line', autoPrint: true }
  const context = { variables: new Map(), env: {}, bytes: false, carry: false, shortcuts: true }
  const text = Buffer.from(`${'x'.repeat(99)}\n`.repeat(10_000) + 'y'.repeat(121))
  const changes = []
  const input = { path: 'a.txt', open: () => text, onResult: (result) => changes.push(...result.changes) }

  runner.run(program, context, Array(4).fill(input))
  const before = runner.memoryBytes
  runner.run(program, context, Array(40).fill(input))
  expect(changes).toHaveLength(44)
  expect(runner.memoryBytes - before).toBeLessThan(4 * text.length)
})
