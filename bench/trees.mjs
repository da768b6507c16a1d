/** The real trees, from Debian's packages. They are kept outside the checkout. */
import fs from 'node:fs'
import { join, resolve } from 'node:path'
import { cache } from '../scripts/runtimes.mjs'
import { succeeds } from '../scripts/shell.mjs'
import { sh } from './measure.mjs'

const unpack = {
  wordpress: 'apt-get download wordpress && dpkg-deb -x *.deb deb && mv deb/usr/share/wordpress tree',
  kernel: [
    'apt-get download linux-source-6.1 && dpkg-deb -x *.deb deb',
    'mkdir tree && tar -xf deb/usr/src/linux-source-*.tar.xz -C tree --strip-components=1',
    // Debian adds two lines that ignore the whole source.
    String.raw`sed -i '/^\/\*$/d; /^!\/debian\/$/d' tree/.gitignore`
  ].join(' && ')
}

export function findTree(name, given) {
  if (given) return resolve(given)
  const tree = join(cache, name)
  if (fs.existsSync(tree)) return tree
  if (!succeeds('apt-get', '--version')) throw new Error(`Only Debian can fetch this tree. Give --${name} FOLDER.`)
  console.log(`Fetching ${name}…`)
  fs.mkdirSync(cache, { recursive: true })
  const folder = fs.mkdtempSync(join(cache, 'unpacking-'))
  try {
    sh(unpack[name], folder)
    fs.renameSync(join(folder, 'tree'), tree)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
  return tree
}
