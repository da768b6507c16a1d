/** The source imports Perl code as `file.pl?raw`, which Vite knows and Playwright does not. */
import fs from 'node:fs'
import Module from 'node:module'
import path from 'node:path'

const load = Module._load
Module._load = (request, parent, ...others) =>
  request.endsWith('?raw')
    ? fs.readFileSync(path.resolve(parent.path, request.replace(/\?raw$/, '')), 'utf8')
    : load(request, parent, ...others)
