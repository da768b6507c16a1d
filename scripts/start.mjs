/** npm start [-- DIR] */
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from './setup.mjs'
import { main, repository } from './shell.mjs'

await main(async () => {
  build()
  // npm has moved to the repository; DIR is meant from where the user stood.
  process.chdir(process.env.INIT_CWD ?? '.')
  const { openWindow } = createRequire(import.meta.url)(join(repository, 'out/main/launch.js'))
  await openWindow(process.argv[2])
})
