import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vite'
import wabt from 'wabt'

/** Assembles an imported .wat file, and gives the binary in Base64. */
export const wat: Plugin = {
  name: 'wat',
  async load(id) {
    if (!id.endsWith('.wat')) return null
    const { buffer } = (await wabt()).parseWat(id, await readFile(id, 'utf8'), { simd: true }).toBinary({})
    return `export default '${Buffer.from(buffer).toString('base64')}'`
  }
}
