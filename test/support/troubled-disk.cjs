// Preloaded into Perlpie. While the folder TEST_TROUBLE has a file `full`, every disk says that it has 1 kB free.
// While it has a file `held-NAME`, another program has NAME open.
const fs = process.getBuiltinModule('node:fs')
const { basename, join } = process.getBuiltinModule('node:path')
const { linkSync, statfsSync } = fs
const has = (name) => fs.existsSync(join(process.env.TEST_TROUBLE, name))

fs.statfsSync = (folder) => (has('full') ? { blocks: 1000, bavail: 1, bsize: 1000 } : statfsSync(folder))

// A backup is the first thing that is made of a file.
fs.linkSync = (from, to) => {
  if (has(`held-${basename(from)}`)) throw Object.assign(new Error('EBUSY'), { code: 'EBUSY' })
  linkSync(from, to)
}
