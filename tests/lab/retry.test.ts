// A program that fails for want of something outside it, as a missing package, and is then mended.
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cli, startCli } from '../../bench/support/command.ts'
import { draftOf } from '../../src/formats/report/draft.ts'
import { contentsOf } from '../../src/lab/projects/report.ts'
import { verifyRun } from '../../src/lab/verify.ts'
import { parseStudy } from '../../src/study/parse.ts'
import { csvOf, openContext, scratch, settled } from './support.ts'

/** It answers with an even surface. Until its package is there, it fails the trials that `fails` names. */
const script = (fails) => `
import { existsSync } from 'node:fs'
import { createInterface } from 'node:readline'
for await (const line of createInterface({ input: process.stdin })) {
  const { trial } = JSON.parse(line).case
  const v = { re: Array(4).fill(Math.SQRT1_2), im: Array(4).fill(0) }
  if ((${fails}) && !existsSync('package')) throw new Error('No module named scipy')
  console.log(JSON.stringify({ vt: v, vr: v }))
}`

const MINE = { method: 'program', program: 'mine' }
const STUDY = { name: 'Own', trials: 6, scenario: { users: 2, elements: 4, minRate: 0 }, methods: [MINE] }

function setUp(fails) {
  const [folder, lab] = [scratch(), openContext()]
  const file = join(folder, 'mine.mjs')
  writeFileSync(file, script(fails))
  lab.library.programs.put('mine', { command: [process.execPath, file], directory: folder, limitSeconds: 600 })
  writeFileSync(join(folder, 'study.json'), JSON.stringify(STUDY))
  const install = () => writeFileSync(join(folder, 'package'), '')
  return { lab, folder, file, install, library: ['--library', lab.directory, '--workers', '1'] }
}

const json = async (args) => JSON.parse(await cli(args))
const ran = (lab, study) => settled(lab, lab.start(parseStudy(study)).id)
const withoutTimes = (csv) => csv.replace(/^#.*\n/gm, '')

test.each([{}, { find: { least: 'powerW', from: 0.1, to: 100, atLeast: 3 } }])(
  'failed trials are solved again, to the results of a run that never failed, with %j',
  async (question) => {
    const { lab, install, library } = setUp('trial % 3 === 1')
    const study = { ...STUDY, methods: [MINE, {}], ...question }
    const { id, status, failed } = await ran(lab, study)
    expect([status, failed > 0]).toEqual(['done', true])
    expect((await json(['show', id, '--json', '--library', lab.directory])).warnings[0].message).toContain(
      '--retry-failed',
    )

    install()
    expect(await json(['resume', id, '--retry-failed', '--json', ...library])).toMatchObject({
      status: 'done',
      failed: 0,
    })
    expect(withoutTimes(csvOf(lab, id))).toBe(withoutTimes(csvOf(lab, (await ran(lab, study)).id)))
    expect(await verifyRun(lab, id, Infinity)).toMatchObject({ different: 0 })
    await lab.library.check()
    expect(lab.state().damage).toEqual([])
  },
)

test('a run in which every trial failed is not done, and may be retried once its script is mended', async () => {
  const { lab, folder, file, library } = setUp('true')
  const { code, stdout, stderr } = await startCli(['run', join(folder, 'study.json'), '--json', ...library]).ended
  const { id, status } = JSON.parse(stdout)
  expect([code, status]).toEqual([1, 'failed'])
  expect(stderr).toContain('No module named scipy')
  const listed = async (wanted) =>
    (await json(['list', '--status', wanted, '--json', '--library', lab.directory])).length
  expect([await listed('failed'), await listed('done')]).toEqual([1, 0])

  writeFileSync(file, script('false'))
  expect(await json(['resume', id, '--retry-failed', '--json', ...library])).toMatchObject({
    status: 'done',
    failed: 0,
  })
})

test('a changed script’s answers are not mixed with the stored ones, and the refusal loses nothing', async () => {
  const { lab, file } = setUp('trial === 1')
  const { id } = await ran(lab, STUDY)
  writeFileSync(file, script('false'))
  expect(() => lab.retryFailed(id)).toThrow('--solve-again')
  expect(lab.run(id)).toMatchObject({ status: 'done', failed: 1, done: 6 })
})

test('a report counts the failed trials, and keeps the program’s output and paths from its readers', async () => {
  const { lab, folder } = setUp('trial === 1')
  await settled(lab, lab.start(parseStudy(STUDY), {}, { project: 'Paper' }).id)
  const [caution] = draftOf(await contentsOf(lab, 'Paper')).figures[0].cautions
  expect(caution).toMatch(/1 of the solves failed.*NOMA, mine/)
  expect(caution).not.toContain(folder)
})

test('a shard in which every trial failed is not finished, and its next attempt solves them again', async () => {
  const { folder, install, library } = setUp('true')
  const out = join(folder, 'shards')
  const command = ['run', join(folder, 'study.json'), '--shard', '1/1', '--out', out, '--json', ...library]
  const { code, stderr } = await startCli(command).ended
  expect([code, readdirSync(out).every((name) => name.endsWith('.checkpoint'))]).toEqual([1, true])
  expect(stderr).toContain('No module named scipy')
  install()
  expect(await json(command)).toMatchObject({ status: 'done', failed: 0, reused: 0 })
})
