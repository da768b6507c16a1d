import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export type Verdict =
  | { readonly ok: true; readonly path: string }
  | { readonly ok: false; readonly status: number; readonly message: string }

const refuse = (status: number, message: string): Verdict => ({ ok: false, status, message })

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/**
 * Every request passes here, the socket's too. The page is `/?token=TOKEN`, and all else is under `/TOKEN/`.
 * There is no cookie, because browsers would send it to every other port of this machine.
 */
export function admit({ headers, method, socket, url = '' }: IncomingMessage, token: string): Verdict {
  // A foreign Host is a web site that has pointed its own name at 127.0.0.1.
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host)
  if (!hosts.includes(headers.host ?? '')) return refuse(403, `Perlpie answers only to ${hosts.join(' and ')}.`)
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    return refuse(403, 'Perlpie answers only to its own page.')

  const [pathname = '', query] = url.split('?')
  const [, first = '', ...rest] = pathname.split('/')
  const isPage = pathname === '/'
  if (!isToken(isPage ? (new URLSearchParams(query).get('token') ?? '') : first, token))
    return refuse(403, 'The token is missing or wrong. Open the whole address that Perlpie printed when it started.')

  if (headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) > 0)
    return refuse(413, 'Perlpie takes no request body.')
  if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Perlpie takes only GET.')
  return { ok: true, path: isPage ? 'index.html' : rest.join('/') }
}
