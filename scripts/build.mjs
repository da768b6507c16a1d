import { build } from './setup.mjs'
import { main } from './shell.mjs'

await main(build)
