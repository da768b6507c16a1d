#!/usr/bin/env node
import { Engine } from '../../engine/engine'

const args = process.argv.slice(2)

// Perl boots in its workers while this thread loads the rest and parses the arguments.
let engine = (args[0] === 'preview' || args[0] === 'apply') && !args.includes('--plan') ? new Engine() : undefined

void import('./program').then(({ run }) => run(args, () => (engine ??= new Engine()))).finally(() => engine?.close())
