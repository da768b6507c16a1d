import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { useEngine } from '../../support/engine'

const { change } = useEngine()
const times =
  [0, 68169600, 951782400, 1104537600, 1230768000, 1609459199, 1798761600, 4102444800, -86400].join('\n') + '\n'

test.each([
  'strftime("%a %A %b %B %c %C %d %D %e %F %g %G %H %I %j %k %l %m %M %p %r %R %S %T %u %U %V %w %W %y %Y %% %-d %_m %0e %^b", gmtime $&)',
  'strftime("%F %T", 0, 90, 0, 31 + $& % 40, 13, 99)',
  'strftime("%F %T", localtime $&)',
  '0 + mktime(localtime $&)',
  'join " ", floor($& / -7), ceil($& / 7), fmod($&, 7)'
])('%s is what the real POSIX gives', async (code) => {
  const program = `use POSIX; s{-?\\d+}{${code}}e`
  const expected = execFileSync('perl', ['-pe', program], {
    input: times,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' }
  })
  expect((await change(times, program)).text).toBe(expected)
})
