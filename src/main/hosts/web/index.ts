/** The window, served on loopback for where Electron cannot run. */
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, STATUS_CODES, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { WebSocketServer } from 'ws'
import { maxCallBytes } from '@shared/api/transport'
import { codeOf, messageOf, UserError } from '@shared/model/errors'
import { dataFolder } from '../../disk/data-folder'
import { createService, type Service } from '../../service'
import { openFolder } from '../../service/project'
import { pageFile, safeHeaders } from '../page'
import { admit } from './guard'
import { attend } from './socket'

export interface WebHost {
  /** With the token. */
  readonly url: string
  /** Leads to `url`, once. It is for a command line, which other users of the machine can read. */
  readonly oneTimeUrl: string
  /** Lets writing finish first. */
  close(): Promise<void>
}

const newSecret = () => randomBytes(24).toString('hex')

function refuse(response: ServerResponse, status: number, message: string): void {
  if (response.headersSent) response.destroy()
  else response.writeHead(status, { ...safeHeaders, 'Content-Type': 'text/plain', Connection: 'close' }).end(message)
}

async function respond(response: ServerResponse, path: string, token: string, service: Service): Promise<void> {
  if (path.startsWith('offers/')) {
    const content = service.session.takeOffer(path.slice('offers/'.length))
    return pipeline(content, response.writeHead(200, { ...safeHeaders, 'Content-Type': 'application/octet-stream' }))
  }
  const file = await pageFile(path)
  if (!file) return refuse(response, 404, 'There is no such page.')
  const body = path === 'index.html' ? file.body.toString().replaceAll('"./', `"/${token}/`) : file.body
  response.writeHead(200, file.headers).end(body)
}

function createDoor(service: Service, token: string, ticket: string): { server: Server; sockets: WebSocketServer } {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: maxCallBytes })
  let ticketUsed = false
  const server = createServer((request, response) => {
    if (!ticketUsed && admit(request, ticket).ok) {
      ticketUsed = true
      return void response.writeHead(303, { ...safeHeaders, Location: `/?token=${token}` }).end()
    }
    const verdict = admit(request, token)
    if (!verdict.ok) return refuse(response, verdict.status, verdict.message)
    respond(response, verdict.path, token, service).catch((error: unknown) =>
      refuse(response, error instanceof UserError ? 404 : 500, messageOf(error))
    )
  })
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    const verdict = admit(request, token)
    if (verdict.ok && verdict.path === 'socket')
      return sockets.handleUpgrade(request, stream, head, (socket) => attend(socket, service))
    const status = verdict.ok ? 404 : verdict.status
    stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => stream.destroy())
  })
  return { server, sockets }
}

async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
    const bound = server.address() as AddressInfo
    return `http://${bound.address}:${bound.port}`
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error)
    throw new UserError(`Cannot serve on port ${port}: ${cause}. Choose another with --port, or leave it out.`)
  }
}

export async function serve({ dir, port = 0 }: { dir?: string; port?: number }): Promise<WebHost> {
  const [token, ticket] = [newSecret(), newSecret()]
  const service = createService({ home: dataFolder() })
  const { server, sockets } = createDoor(service, token, ticket)
  const close = async () => {
    await service.close()
    for (const socket of sockets.clients) socket.terminate()
    server.close()
    server.closeAllConnections()
  }
  try {
    if (dir !== undefined) await openFolder(service.session, service.settings, dir)
    const address = `${await listen(server, port)}/?token=`
    return { url: address + token, oneTimeUrl: address + ticket, close }
  } catch (error) {
    await close()
    throw error
  }
}
