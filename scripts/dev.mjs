/** npm run dev [-- DIR]: the app, rebuilt as its source changes. */
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { build } from './setup.mjs'
import { main, repository, run, tool } from './shell.mjs'

await main(async () => {
  build()
  const dir = process.argv[2] && resolve(process.env.INIT_CWD ?? '.', process.argv[2])
  const { findDesktop, serveUntilStopped } = createRequire(import.meta.url)(join(repository, 'out/main/launch.js'))
  const { obstacle } = await findDesktop()
  if (!obstacle) {
    const args = [tool('electron-vite'), 'dev', '--watch', ...(dir ? ['--', dir] : [])]
    return run(process.execPath, args, { stdio: 'inherit' })
  }

  console.error(`${obstacle}, so Perlpie serves its window to a browser. Reload it after a change in src/renderer.`)
  const [{ resolveConfig }, vite] = await Promise.all([import('electron-vite'), import('vite')])
  const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production')
  const watcher = await vite.build(vite.mergeConfig(config.renderer, { build: { watch: {}, emptyOutDir: false } }))
  await serveUntilStopped({ dir })
  await watcher.close()
})
