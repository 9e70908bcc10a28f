import { serveHost } from './serve-host.ts'

serveHost()
