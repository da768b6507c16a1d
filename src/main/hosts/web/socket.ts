import type { WebSocket } from 'ws'
import { z } from 'zod'
import type { SocketMessage } from '@shared/api/transport'
import type { Service } from '../../service'

const envelopeSchema = z.object({ id: z.number(), request: z.unknown() })

function envelopeOf(data: Buffer) {
  try {
    return envelopeSchema.parse(JSON.parse(data.toString()))
  } catch {
    return null
  }
}

/** Calls and events share one socket, so that they keep their order as they do over IPC. */
export function attend(socket: WebSocket, service: Service): void {
  const send = (message: SocketMessage) => socket.send(JSON.stringify(message))
  socket.on(
    'close',
    service.session.listen((event) => send({ event }))
  )
  // An oversized or malformed frame: ws has already closed the socket with the code that says so.
  socket.on('error', () => undefined)
  socket.on('message', (data: Buffer) => {
    const envelope = envelopeOf(data)
    if (!envelope) return socket.close(1007, 'That is not a call.')
    void service.answer(envelope.request).then((reply) => send({ id: envelope.id, reply }))
  })
}
