import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { clusterState, submit } from '../../../src/lab/cluster/slurm.ts'
import { scratch } from '../support.ts'

/** A cluster with one hidden partition, whose jobs squeue lists only when asked for all. */
const COMMANDS = {
  scontrol: 'echo "MaxArraySize = 100"',
  sbatch: 'echo "${3#--job-name=}" > job; echo 1',
  squeue: 'case " $* " in *" --all "*) read -r name < job; echo "$name 2" ;; esac',
}

test.skipIf(process.platform === 'win32')('a shard that waits in a hidden partition is not taken for missing', () => {
  const folder = scratch()
  for (const [name, script] of Object.entries(COMMANDS)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  }
  vi.stubEnv('PATH', folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  expect([...submit(folder, [2])]).toEqual([{ job: '1', shards: [2] }])
  expect(clusterState(folder, 2)).toEqual({ finished: [], queued: [2], missing: [1] })
})
