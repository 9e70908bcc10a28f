import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { CLI_SCRIPT, startProcess } from '../../bench/support/command.ts'
import { openContext, QUICK, scratch, storedRun } from '../lab/support.ts'

/** A small disk that only this process and its children see. */
const onSmallDisk = (folder, script) => ['-rm', 'sh', '-ec', `mount -t tmpfs -o size=6m small ${folder}\n${script}`]
const canMount = spawnSync('unshare', onSmallDisk('/tmp', '')).status === 0

it.skipIf(!canMount)('a full disk (it takes Linux’s unshare) still lists runs and deletes one for good', async () => {
  const [lab, disk] = [openContext(), scratch()]
  storedRun(lab)
  const methods = [{ surface: 'random', assignment: 'given' }]
  storedRun(lab, { ...QUICK, name: 'Large', trials: 60, sweep: { elements: [600] }, methods })
  await lab.close()
  const starris = (words) => `"${process.execPath}" "${CLI_SCRIPT}" ${words} --library ${disk}`
  const fill = `cat /dev/zero >> ${disk}/filler 2> /dev/null || true`
  const free = `df -k --output=avail ${disk} | tail -1`
  const steps = [`cp -r ${lab.directory}/. ${disk}`, fill, free, starris('list'), fill]
  steps.push(starris('delete Large --permanently'), free, starris('list --json'))
  const { code, stdout, stderr } = await startProcess('unshare', onSmallDisk(disk, steps.join('\n'))).ended
  expect([code, stderr]).toEqual([0, ''])
  const lines = stdout.trim().split('\n')
  expect(stdout).toMatch(/^ *0\n[^]*Large[^]*Quick[^]*for good/)
  expect(Number(lines.at(-2))).toBeGreaterThan(1000)
  expect(JSON.parse(lines.at(-1))).toMatchObject([{ name: 'Quick', done: 48 }])
})
