import { once } from 'node:events'
import http from 'node:http'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { WebSocket } from 'ws'
import { maxCallBytes } from '@shared/api/transport'
import { cli, scratchProject } from '../../support/scratch'
import { servedUrl } from '../../support/window-hosts'

let project, server, url, token

beforeAll(async () => {
  project = scratchProject({ 'a.txt': 'one\n' })
  server = project.start(process.execPath, [cli, 'serve'])
  url = new URL(await servedUrl(server.child))
  token = url.searchParams.get('token')
})
afterAll(async () => {
  server.child.kill()
  await server.done
  project.remove()
})

/** Always goes to our own server, whatever the headers claim. */
async function request(path, { body, ...options } = {}) {
  const sent = http.request({ host: '127.0.0.1', port: url.port, path, agent: false, ...options }).end(body)
  const [response] = await once(sent, 'response')
  return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') }
}

async function connect(path = `/${token}/socket`, headers = { Origin: url.origin }) {
  const socket = new WebSocket(`ws://${url.host}${path}`, { headers })
  await once(socket, 'open')
  return socket
}

async function ask(socket, request) {
  socket.send(JSON.stringify({ id: 1, request }))
  return JSON.parse((await once(socket, 'message'))[0]).reply
}

const wrong = () => token.replace(/.$/, (last) => (last === '0' ? '1' : '0'))

describe('pages', () => {
  test('with the token, serves the page and its files under a strict policy', async () => {
    const page = await request(`/?token=${token}`)
    expect(page.status).toBe(200)
    expect(page.headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';/)
    expect(page.headers['set-cookie']).toBeUndefined()
    const script = await request(/<script[^>]* src="([^"]+)"/.exec(page.text)[1])
    expect(script).toMatchObject({ status: 200, headers: { 'content-type': 'text/javascript; charset=utf-8' } })
  })

  test('refuses a missing or wrong token, and gives nothing away', async () => {
    for (const path of [
      '/',
      '/?token=',
      `/?token=${wrong()}`,
      `/?token=${token}0`,
      '/index.html',
      `/${wrong()}/index.html`
    ]) {
      const { status, text } = await request(path)
      expect(status, path).toBe(403)
      expect(text).not.toContain(token)
    }
  })

  test('takes its own Host and Origin, and no other', async () => {
    const status = async (headers) => (await request(`/?token=${token}`, { headers })).status
    expect(await status({ Origin: url.origin })).toBe(200)
    expect(await status({ Host: `localhost:${url.port}`, Origin: `http://localhost:${url.port}` })).toBe(200)
    for (const Host of [`site.invalid:${url.port}`, `127.0.0.1.site.invalid:${url.port}`, 'localhost'])
      expect(await status({ Host }), Host).toBe(403)
    for (const Origin of ['http://site.invalid', 'http://127.0.0.1', 'null'])
      expect(await status({ Origin }), Origin).toBe(403)
  })

  test('refuses a body before reading it', async () => {
    const post = async (options) => (await request(`/?token=${token}`, { method: 'POST', ...options })).status
    expect(await post({ headers: { 'Content-Length': 2 ** 40 } })).toBe(413)
    expect(await post({ headers: { 'Transfer-Encoding': 'chunked' }, body: 'x' })).toBe(413)
    expect(await post({})).toBe(405)
  })

  test('serves nothing but the window’s own files', async () => {
    for (const path of [
      '../main/cli.js',
      'assets/../../main/cli.js',
      'assets/..%2f..%2fmain%2fcli.js',
      'a.txt',
      'offers/x'
    ])
      expect((await request(`/${token}/${path}`)).status, path).toBe(404)
  })
})

describe('the socket', () => {
  test('answers its own page', async () => {
    const socket = await connect()
    expect(await ask(socket, { name: 'start' })).toMatchObject({ ok: true, value: { project: { root: project.root } } })
    expect(await ask(socket, { name: 'openFolder', input: 7 })).toMatchObject({ ok: false })
    socket.close()
  })

  test('refuses a wrong token, Host or Origin', async () => {
    await expect(connect('/socket')).rejects.toThrow(/403/)
    await expect(connect(`/${wrong()}/socket`)).rejects.toThrow(/403/)
    await expect(connect(undefined, { Origin: 'http://site.invalid' })).rejects.toThrow(/403/)
    await expect(connect(undefined, { Host: `site.invalid:${url.port}` })).rejects.toThrow(/403/)
  })

  test('takes a large call, and hangs up on one past the limit or on nonsense', async () => {
    const padded = (size) => ({ name: 'start', padding: 'x'.repeat(size) })
    for (const [message, code] of [
      [JSON.stringify({ id: 1, request: padded(maxCallBytes) }), 1009],
      ['{', 1007]
    ]) {
      const socket = await connect()
      socket.send(message)
      expect((await once(socket, 'close'))[0]).toBe(code)
    }
    const socket = await connect()
    expect((await ask(socket, padded(maxCallBytes - 100))).ok).toBe(true)
    socket.close()
  })
})

test('says so when the port is taken or the folder is missing', async () => {
  expect(await project.run('serve', '--port', url.port)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/another program is using it/)
  })
  expect(await project.run('serve', 'nowhere')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no folder at/)
  })
})
