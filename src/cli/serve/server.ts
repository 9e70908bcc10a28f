import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { z } from 'zod'
import { decodeMessage, encodeMessage, WIRE_LIMITS } from '../../formats/wire.ts'
import type { Lab } from '../../lab/lab.ts'
import { SECURITY_HEADERS, workbenchFile } from '../../lab/workbench-files.ts'
import { refuse } from '../../model/input-error.ts'
import { admittedPath } from './guard.ts'
import { Ticket } from './ticket.ts'

export interface Server {
  /** With the token: whoever has this address can use the library. */
  address: string
  /** An address without the token, which leads to `address` once. It replaces any earlier one. */
  singleUseAddress(): string
  close(): void
}

const callSchema = z.object({ name: z.string(), args: z.unknown().optional() })

function turnAway(response: ServerResponse, status: number, reason: string): void {
  // Closing the connection is what leaves an unwanted body unread.
  const headers = { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' }
  response.writeHead(status, headers).end(reason)
}

/** Each piece goes straight to its place, since joining a large body at its end would hold the host up. */
async function bodyOf(request: AsyncIterable<Uint8Array>, length: number): Promise<Uint8Array> {
  const body = new Uint8Array(length)
  let at = 0
  for await (const piece of request) {
    body.set(piece, at)
    at += piece.length
  }
  return body
}

async function answerCall(lab: Lab, request: IncomingMessage, response: ServerResponse): Promise<void> {
  // Node reads no further than the stated length, so checking that caps the body.
  const length = Number(request.headers['content-length'])
  if (Number.isNaN(length)) return turnAway(response, 411, 'A call must state its length')
  if (length > WIRE_LIMITS.bytes) {
    return turnAway(response, 413, `A call is past the limit of ${WIRE_LIMITS.bytes >> 20} MiB`)
  }
  let call: z.output<typeof callSchema>
  try {
    call = callSchema.parse(decodeMessage(await bodyOf(request, length), WIRE_LIMITS.jsonBytes))
  } catch (error) {
    return turnAway(response, 400, error instanceof RangeError ? error.message : 'This is not a call')
  }
  const pieces = encodeMessage(await lab.call(call.name, call.args))
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/octet-stream' })
  for (const piece of pieces) response.write(piece)
  response.end()
}

function streamEvents(lab: Lab, response: ServerResponse): void {
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' }).flushHeaders()
  const stop = lab.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`))
  response.on('close', stop)
}

interface Secrets {
  token: string
  ticket?: Ticket
}

async function answer(lab: Lab, secrets: Secrets, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { token, ticket } = secrets
  if (ticket?.redeem(request)) {
    return void response.writeHead(303, { ...SECURITY_HEADERS, Location: `/${token}/` }).end()
  }
  const path = admittedPath(request, token)
  if (path === undefined) return turnAway(response, 403, 'Open the full address that "starris serve" printed')
  if (request.method === 'POST' && path === 'call') return answerCall(lab, request, response)
  if (request.method === 'GET' && path === 'events') return streamEvents(lab, response)
  const file = request.method === 'GET' || request.method === 'HEAD' ? await workbenchFile(path) : undefined
  if (file) response.writeHead(200, file.headers).end(file.bytes)
  else turnAway(response, 404, 'There is nothing here')
}

/** Carries the lab's API and the built page over loopback HTTP. Port 0 takes any that is free. */
export async function serve(lab: Lab, port: number): Promise<Server> {
  const secrets: Secrets = { token: randomBytes(24).toString('hex') }
  const server = createServer((request, response) => {
    answer(lab, secrets, request, response).catch((error: Error) => {
      lab.log(`A request failed: ${error.stack}`)
      response.destroy()
    })
  })
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    refuse('--port', `${port} is ${code === 'EADDRINUSE' ? 'in use' : `not allowed (${code})`}. Choose another`)
  })
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return {
    address: `${origin}/${secrets.token}/`,
    singleUseAddress: () => `${origin}/${(secrets.ticket = new Ticket()).secret}/`,
    close: () => server.close().closeAllConnections(),
  }
}
