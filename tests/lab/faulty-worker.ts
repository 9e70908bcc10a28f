// The real worker, except that its process dies, stops or takes long at trial 5 of method 1, as the study's name says.
import { existsSync, writeFileSync } from 'node:fs'

let study
process.on('message', ({ job, task }) => {
  study = job?.study ?? study
  if (!task || task.point !== 0 || !task.methods.includes(1) || task.first > 5 || task.first + task.count <= 5) return
  // A description names a file that marks the fault as having happened, so that it happens only once.
  if (study.description && existsSync(study.description)) return
  if (study.description) writeFileSync(study.description, '')
  if (study.name === 'computes') for (const started = Date.now(); Date.now() - started < 3000;);
  else if (study.name === 'waits') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)
  else process.kill(process.pid, study.name)
})
await import('../../out/cli/worker.js')
