// On a real Slurm: eight shards, one of them cancelled midway and resubmitted, must export what a local run does.
// Run it as: .ci/with-slurm.sh node .ci/slurm.mjs
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

const STUDY = {
  name: 'On a cluster',
  trials: 4003,
  sweep: { elements: [20, 30] },
  methods: [{ scheme: 'noma' }, { scheme: 'oma' }],
}
const CLI = fileURLToPath(new URL('../bin/starris.mjs', import.meta.url))
const root = mkdtempSync(join(tmpdir(), 'starris-slurm-'))
const folder = join(root, 'on the cluster')
after(() => rmSync(root, { recursive: true }))

// The jobs use the Node that runs this script, which may be older than the one that the launcher moves to.
const env = { ...process.env, STARRIS_LIBRARY: join(root, 'library'), STARRIS_NODE: process.execPath }
const options = { cwd: root, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity }
const run = (command, ...args) => execFileSync(command, args, options).trim()
const starris = (...args) => run(process.execPath, CLI, ...args)
const runner = (command) => run(process.execPath, join(folder, 'runner.mjs'), command)
const csvOf = (...args) => starris('export', JSON.parse(starris(...args, '--json')).id, '--format', 'csv')

async function until(what, holds) {
  for (const deadline = Date.now() + 300_000; !holds(); await sleep(20)) {
    assert.ok(Date.now() < deadline, `Gave up waiting until ${what}:\n${run('squeue')}`)
  }
}
const queueIsEmpty = () => until('the queue is empty', () => run('sh', '-c', 'sleep 1; squeue --noheader') === '')
const hasResults = (name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size > 20_000

test('a cancelled shard is resubmitted, and the merged run equals a local one', async () => {
  writeFileSync(join(root, 'study.json'), JSON.stringify(STUDY))
  const prepare = ['slurm', 'study.json', '--shards', '8', '--out', folder, '--partition', 'test', '--submit', '--json']
  const { jobs } = JSON.parse(starris(...prepare))
  // The test cluster's MaxArraySize is 6.
  assert.deepEqual(
    jobs.map(({ shards }) => shards),
    [
      [1, 2, 3, 4, 5],
      [6, 7, 8],
    ],
  )
  assert.deepEqual(JSON.parse(starris(...prepare.toSpliced(6, 2))).jobs, [], 'queued shards are not submitted twice')

  await until('shard 7 has a checkpoint', () => {
    assert.ok(!existsSync(join(folder, '7-of-8.shard')), 'shard 7 finished before it could be cancelled')
    return readdirSync(folder).some((name) => /^7-.*checkpoint$/.test(name) && hasResults(name))
  })
  run('scancel', `${jobs[1].job}_2`)
  await queueIsEmpty()
  assert.equal(runner('status'), 'finished: 1-6, 8\nqueued: none\nmissing: 7')
  const refused = spawnSync(process.execPath, [CLI, 'merge', folder], options)
  assert.equal(refused.status, 2)
  assert.match(refused.stderr, /Shard 7 of 8 is missing/)

  const logs = () => readdirSync(join(folder, 'logs'))
  const earlier = logs()
  runner('submit')
  await queueIsEmpty()
  const added = logs().filter((name) => !earlier.includes(name))
  assert.equal(added.length, 1, 'only the missing shard runs')
  const log = readFileSync(join(folder, 'logs', added[0]), 'utf8')
  assert.match(log, /Shard 7 of 8: [\d,]+ solves \([1-9][\d,]* from before/)

  const [merged, local] = [csvOf('merge', folder), csvOf('run', 'study.json')]
  assert.equal(merged.split('\n').length, 1 + 4 * STUDY.trials)
  assert.ok(merged === local, 'the merged export differs from the local one')
  console.log(
    `Jobs on Node ${process.versions.node}. ${/^Shard.*\)/m.exec(log)}. Both exports: ${merged.length} bytes.`,
  )
})

test('a program runs on the cluster, from the copy that its job names', async () => {
  const [job, own] = [join(root, 'with a program'), join(root, 'own')]
  writeFileSync(
    join(root, 'own.json'),
    JSON.stringify({ trials: 20, methods: [{ method: 'program', program: 'mine' }, {}] }),
  )
  starris('programs', 'new', 'mine', '--language', 'javascript', '--out', own)
  const local = csvOf('run', 'own.json')
  starris('slurm', 'own.json', '--shards', '2', '--out', job, '--partition', 'test')
  assert.match(readFileSync(join(job, 'job.sbatch'), 'utf8'), /solve_mine\.mjs/)
  rmSync(own, { recursive: true })
  run(process.execPath, join(job, 'runner.mjs'), 'submit')
  await queueIsEmpty()
  assert.equal(csvOf('merge', job), local)
})
