import { mkdir, mkdtemp, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { realPath } from '../disk/real-path'

// Bundled in, so that it is found the same way from a checkout, an npm install and a packaged app.
const files = import.meta.glob<string>('./**/*', {
  base: '../../../resources/sample',
  query: '?raw',
  import: 'default',
  eager: true
})

/** Makes a fresh copy of the sample project among the system's temporary files. */
export async function copySample(): Promise<string> {
  const root = join(realPath(await mkdtemp(join(tmpdir(), 'perlpie-'))), 'Sample project')
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(root, path)), { recursive: true })
    await writeFile(join(root, path), text)
  }
  return root
}
