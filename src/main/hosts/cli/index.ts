#!/usr/bin/env node
import { closeEngine, startWorkers } from './engine'

async function main(args: readonly string[]): Promise<void> {
  const runsRules = (args[0] === 'preview' || args[0] === 'apply') && !args.includes('--plan')
  if (runsRules) startWorkers(args.includes('--wildcards') ? 'grammars' : 'perl')
  try {
    await (await import('./program')).run(args)
  } finally {
    await closeEngine()
  }
}

void main(process.argv.slice(2))
