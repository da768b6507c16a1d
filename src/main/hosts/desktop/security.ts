/** The page comes from the app's own scheme, and can go nowhere, open nothing and ask for nothing. */
import { app, protocol, session, type Session } from 'electron'
import { pageFile } from '../page'

const scheme = 'perlpie'

/** Under `npm run dev`, Vite serves the page. */
const devUrl = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL
export const pageUrl = devUrl ? new URL(devUrl).href : `${scheme}://app/index.html`

/** The one thing that the page may do, for its Copy buttons. */
const isAllowed = (permission: string) => permission === 'clipboard-sanitized-write'

/** To be called before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme, privileges: { standard: true, secure: true } }])
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event, url) => {
      if (url !== pageUrl) event.preventDefault()
    })
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}

/** It lives in memory only, so that several windows can run side by side and none leaves a cache of file text. */
export function pageSession(): Session {
  const own = session.fromPartition('page')
  own.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)))
  own.setPermissionCheckHandler((_, permission) => isAllowed(permission))
  own.on('will-download', (event) => event.preventDefault())
  own.protocol.handle(scheme, async ({ url }) => {
    const file = await pageFile(new URL(url).pathname.slice(1))
    return file
      ? new Response(new Uint8Array(file.body), { headers: file.headers })
      : new Response('There is no such page.', { status: 404 })
  })
  return own
}
