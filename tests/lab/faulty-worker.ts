// The real worker, except that its process dies or stops at trial 5 of method 1, as the study's name says.
import { existsSync, writeFileSync } from 'node:fs'

let study
process.on('message', ({ job, task }) => {
  study = job?.study ?? study
  if (!task || task.point !== 0 || !task.methods.includes(1) || task.first > 5 || task.first + task.count <= 5) return
  // A description names a file that marks the fault as having happened, so that it happens only once.
  if (study.description && existsSync(study.description)) return
  if (study.description) writeFileSync(study.description, '')
  process.kill(process.pid, study.name)
})
await import('../../out/cli/worker.js')
