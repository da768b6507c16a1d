/** Writes the licence of everything that the build bundles to out/THIRD-PARTY-NOTICES.txt. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Plugin } from 'vite'

const read = (path: string) => readFileSync(path, 'utf8').trim()
const section = (title: string, text: string) => `${'='.repeat(80)}\n${title}\n${'='.repeat(80)}\n\n${text}\n`

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(read(join(folder, 'package.json'))) as Record<string, string>
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
  // For a package that names its licence and leaves the text out.
  const standard = `resources/licenses/${license}.txt`
  const files = own.length > 0 ? own.map((file) => join(folder, file)) : [standard].filter((file) => existsSync(file))
  return section(`${name} ${version} (${license})`, files.map(read).join('\n\n') || `Under the ${license} licence.`)
}

const perl = () =>
  section(
    'Perl',
    ['perl', 'Artistic-1.0-Perl', 'Apache-2.0'].map((name) => read(`resources/licenses/${name}.txt`)).join('\n\n')
  )

/** One instance serves the main and the renderer builds, and so lists both. `copied` are packages that no bundle holds. */
export function notices(copied: readonly string[]): Plugin {
  const packages = new Set(copied)
  return {
    name: 'third-party-notices',
    writeBundle(_, bundle) {
      const sources = Object.values(bundle).flatMap((out) =>
        out.type === 'chunk' ? out.moduleIds : out.originalFileNames.map((name) => resolve('src/renderer', name))
      )
      for (const source of sources) {
        const folder = /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source.replaceAll('\\', '/'))?.[0]
        if (folder) packages.add(folder)
      }
      const head = 'Perlpie is built with the following software, each under its own licence.\n'
      writeFileSync(
        'out/THIRD-PARTY-NOTICES.txt',
        [head, perl(), ...new Set([...packages].map(noticeOf).sort())].join('\n')
      )
    }
  }
}
