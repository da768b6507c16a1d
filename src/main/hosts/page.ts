/** The built window's files, as both hosts serve them. */
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const types: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2'
}

const policy = [
  "default-src 'none'",
  "script-src 'self'",
  // CodeMirror and React Aria write <style> elements. With every other source closed, a style can reach nothing.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'"
].join('; ')

export const safeHeaders = {
  'Content-Security-Policy': policy,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store'
}

export interface PageFile {
  readonly body: Buffer
  readonly headers: Readonly<Record<string, string>>
}

/** `path` is `index.html` or `assets/NAME`; no other can be spelled, so none leads out of the folder. */
export async function pageFile(path: string): Promise<PageFile | null> {
  const type = types[extname(path)]
  if (!type || !/^(index\.html|assets\/[\w-][\w.-]*)$/.test(path)) return null
  const body = await readFile(join(__dirname, '../renderer', path)).catch(() => null)
  return body && { body, headers: { ...safeHeaders, 'Content-Type': type } }
}
