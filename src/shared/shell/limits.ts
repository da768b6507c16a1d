import { UserError } from '../model/errors'

/** Leaving out one step would not help. */
export class PastLimit extends UserError {}

/** A few lines of loops and functions can stand for endless work, so each kind of growth has an end. */
const limits = {
  commands: [5000, 'runs more than # commands'],
  rules: [500, 'comes to more than # rules'],
  depth: [40, 'nests functions, loops or brackets more than # deep'],
  words: [20_000, 'gives one command more than # words'],
  characters: [20_000_000, 'expands to more than # characters'],
  wildcards: [6, 'has a pattern with more than # stars'],
  previews: [40, 'has to look at the project’s files more than # times in turn'],
  readings: [300, 'works out more than # values in turn']
} as const

export function checkLimit(name: keyof typeof limits, amount: number): void {
  const [most, problem] = limits[name]
  if (amount > most)
    throw new PastLimit(`The script ${problem.replace('#', most.toLocaleString('en'))}. Paste it in smaller parts.`)
}
