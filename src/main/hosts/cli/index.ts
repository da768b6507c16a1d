#!/usr/bin/env node
import { Pool } from '../../engine/workers/pool'

async function main(args: readonly string[]): Promise<void> {
  // Perl boots in its workers while this thread loads the rest and parses the arguments.
  const runsRules = (args[0] === 'preview' || args[0] === 'apply') && !args.includes('--plan')
  const pool = runsRules ? new Pool(__dirname, args.includes('--wildcards') ? 'grammars' : 'perl') : undefined
  const [{ Engine }, { run }] = await Promise.all([import('../../engine/engine'), import('./program')])
  let engine: InstanceType<typeof Engine> | undefined
  try {
    await run(args, () => (engine ??= new Engine({ pool })))
  } finally {
    await (engine ?? pool)?.close()
  }
}

void main(process.argv.slice(2))
