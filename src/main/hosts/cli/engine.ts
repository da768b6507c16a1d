/** The one engine of a command. Its code loads only for the commands that run rules. */
import type { Engine } from '../../engine/engine'
import { Pool } from '../../engine/workers/pool'
import type { WarmUp } from '../../engine/workers/protocol'

let pool: Pool | undefined
let engine: Engine | undefined

/** Lets the workers boot while this thread loads the rest and parses the arguments. */
export function startWorkers(expected: WarmUp): void {
  pool = new Pool(__dirname, expected)
}

export async function getEngine(): Promise<Engine> {
  const { Engine } = await import('../../engine/engine')
  return (engine ??= new Engine({ pool }))
}

export async function closeEngine(): Promise<void> {
  await (engine ?? pool)?.close()
}
