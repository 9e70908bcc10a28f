import type { RunStatus, RunSummary } from '../../lab/api.ts'

export const STATUS_LABELS: Record<RunStatus, string> = {
  queued: 'Queued',
  running: 'Running',
  paused: 'Paused',
  interrupted: 'Interrupted',
  cancelled: 'Cancelled',
  done: 'Done',
}

export const isActive = ({ status }: RunSummary): boolean => status === 'running' || status === 'queued'
