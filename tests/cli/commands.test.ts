import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { cli, startCli } from '../../bench/support/command.ts'
import manifest from '../../package.json' with { type: 'json' }
import { parseStudy } from '../../src/study/parse.ts'
import { packBatch } from '../../src/worker/batch.ts'
import { INFEASIBLE, solved } from '../charts/made-up-run.ts'
import { FIXTURES } from '../formats/support.ts'
import { batchesOf, openContext, QUICK, scratch, storedRun } from '../lab/support.ts'
import { command, outputOf } from '../support/command.ts'

const json = async (args, input?) => JSON.parse(await cli([...args, '--json'], input))

describe('the command line', () => {
  it('has a version, and help with examples', async () => {
    expect(await cli(['--version'])).toBe(`${manifest.version}\n`)
    expect(await cli(['--help'])).toMatch(/solve[^]*verify[^]*Examples:/)
    expect(await cli(['solve', '--help'])).toMatch(/--phase-bits[^]*Examples:/)
  })

  it('exports the same bytes from one worker and from two', async () => {
    const library = ['--library', scratch()]
    const study = { ...QUICK, trials: 40, methods: [{ scheme: 'noma' }, { scheme: 'oma', method: 'paper' }] }
    const exports = []
    for (const workers of ['1', '2']) {
      const { id, status } = await json(['run', '-', '--workers', workers, ...library], study)
      expect(status).toBe('done')
      exports.push(await cli(['export', id, '--format', 'csv', ...library]))
    }
    expect(exports[0].split('\n')).toHaveLength(162)
    expect(exports[1]).toBe(exports[0])
    expect(await json(['list', ...library])).toMatchObject(
      [1, 2].map(() => ({ name: 'Quick', status: 'done', done: 160, total: 160 })),
    )
  })

  it('reproduces any trial of a run by draw and solve', async () => {
    const [folder, library] = [scratch(), ['--library', scratch()]]
    expect(await cli(['run', '-', ...library], QUICK)).toMatch(
      /elements +method +trials +sum-rate +95% interval +infeasible/,
    )
    const [header, ...rows] = (await cli(['export', 'Quick', ...library])).split('\n').map((row) => row.split(','))
    const files = [3, 7].map((trial) => join(folder, `${trial}.json`))
    for (const [at, trial] of ['3', '7'].entries())
      writeFileSync(files[at], await cli(['draw', '-', '--trial', trial], QUICK))
    const lines = (await cli(['solve', ...files, '--assignment', 'given', '--json'])).trim().split('\n')
    expect(lines.map((line) => String(JSON.parse(line).sumRate))).toEqual(
      [3, 7].map((trial) => rows[trial][header.indexOf('sum_rate')]),
    )
  })

  it('extends, verifies, moves, deletes and restores a run', async () => {
    const [folder, here, there] = [scratch(), ['--library', scratch()], ['--library', scratch()]]
    const { id } = await json(['run', '-', ...here], QUICK)
    expect(await json(['extend', id.slice(0, 6), '--trials', '15', ...here])).toMatchObject({ id, done: 60 })
    await cli(['export', id, '--out', join(folder, 'run.starris'), ...here])
    expect(await json(['import', join(folder, 'run.starris'), ...there])).toEqual([
      { id, name: 'Quick', outcome: 'added' },
    ])
    expect(await cli(['verify', id, '--all', ...there])).toMatch('60 of 60 solves: all are identical')
    await cli(['delete', id, ...there])
    expect(await json(['list', ...there])).toEqual([])
    expect(await cli(['restore', id, ...there])).toMatch('Restored')

    // The study goes beside a CSV file, but never over one that the user wrote.
    writeFileSync(join(folder, 'rates.study.json'), '{"name": "Mine"}')
    await cli(['export', id, '--out', join(folder, 'rates.csv'), ...there])
    expect(readFileSync(join(folder, 'rates.study.json'), 'utf8')).toBe('{"name": "Mine"}')
    expect(JSON.parse(readFileSync(join(folder, 'rates.csv.study.json'), 'utf8')).trials).toBe(15)
  })

  it('creates no library under a mistyped name', async () => {
    const mistyped = join(scratch(), 'libary')
    expect(await outputOf(['list', '--library', mistyped])).toContain(`There is no library in ${mistyped}`)
    expect(await json(['list', '--library', mistyped])).toEqual([])
    for (const verb of ['show', 'resume', 'delete']) {
      expect(await command([verb, 'Quick', '--library', mistyped])).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(`There is no library in ${mistyped}`),
      })
    }
    expect(existsSync(mistyped)).toBe(false)
  })

  it('writes every format from the built bundle, choosing it by the extension', async () => {
    const [folder, lab] = [scratch(), openContext()]
    const { id } = storedRun(lab)
    const starts = { xlsx: 'PK', mat: 'MATLAB 5.0', svg: '<', pdf: '%PDF', tex: '%' }
    for (const [format, start] of Object.entries(starts)) {
      const file = join(folder, `rates.${format}`)
      await cli(['export', id, '--out', file, '--library', lab.directory])
      expect(readFileSync(file, 'latin1').slice(0, start.length)).toBe(start)
    }
  })

  it('removes an imported method, and says how to get it back', async () => {
    const lab = openContext()
    const { id, study } = storedRun(lab)
    lab.addImportedMethod(id, { label: 'Mine' }, (method) => [{ ...batchesOf(study)[0], method }])
    const before = [...lab.library.batches(id)]
    const said = await outputOf(['remove-solutions', id, '--label', 'Mine', '--library', lab.directory])
    expect(said).toMatch('Removed')
    expect(lab.run(id).study).toEqual(study)
    const [, kept] = /starris restore (\w+)/.exec(said)
    await outputOf(['restore', kept, '--library', lab.directory])
    expect([...lab.library.batches(kept)]).toEqual(before)
  })

  it.skipIf(process.platform === 'win32')('says how to get back a program that it replaces', async () => {
    const lab = openContext()
    const add = (...words) => outputOf(['programs', 'add', 'My own', '--library', lab.directory, ...words])
    await add('--limit', '7', '--', process.execPath, "it's $mine.mjs")
    const before = lab.library.programs.list()
    const [, line] = /^ {2}starris (.*)/m.exec(await add('--', process.execPath, 'other.mjs'))
    expect(lab.library.programs.list()).not.toEqual(before)
    const words = execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })
    await outputOf(words.trimEnd().split('\n'))
    expect(lab.library.programs.list()).toEqual(before)
  })

  it('replaces the study beside a CSV file only when an export wrote it and nobody has edited it', async () => {
    const [folder, lab] = [scratch(), openContext()]
    const [first, second] = ['First', 'Second'].map((name) => storedRun(lab, { ...QUICK, name }).id)
    const save = (id, name) => outputOf(['export', id, '--out', join(folder, name), '--library', lab.directory])
    const nameIn = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).name
    const beside = join(folder, 'a.study.json')
    await save(first, 'a.csv')
    for (const file of [beside, join(folder, 'a.csv')]) utimesSync(file, 1e9, 1e9)
    await save(second, 'a.csv')
    expect(nameIn('a.study.json')).toBe('Second')

    utimesSync(join(folder, 'a.csv'), 1e9, 1e9)
    for (const name of ['a', 'b']) {
      writeFileSync(join(folder, `${name}.study.json`), readFileSync(beside, 'utf8').replace('Second', 'Edited'))
      await save(first, `${name}.csv`)
      expect([`${name}.study.json`, `${name}.csv.study.json`].map(nameIn)).toEqual(['Edited', 'First'])
    }
  })

  it('never rounds a rare infeasible trial away', async () => {
    const lab = openContext()
    const study = parseStudy({ trials: 3000 })
    const outcomes = Array.from({ length: study.trials }, (_, trial) => (trial ? solved(1) : INFEASIBLE))
    const { id } = lab.createRun({ study }, [
      packBatch({ point: 0, method: 0, first: 0 }, outcomes, { efficiency: 1, idleW: 1 }),
    ])
    expect(await outputOf(['show', id, '--library', lab.directory])).toContain('0.033%')
  })

  it('names the file whose last trial is passed', async () => {
    const cascaded = { file: join(FIXTURES, 'octave-v7.mat'), variable: 'F', axes: ['element', 'user', 'trial'] }
    const study = { scenario: { channels: { cascaded, sides: ['T', 'T', 'R', 'R'], scaleDb: -130 } } }
    expect(await command(['draw', '-', '--trial', '2'], study)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--trial: is 2, but .*octave-v7\.mat, variable F, holds only trials 0 to 1/),
    })
  })

  it('says that the users of several antennas are split among sub-channels', async () => {
    const { stdout, stderr } = await command(['draw', '-'], { scenario: { antennas: 4, users: 4 } })
    expect(stderr).toMatch(/^note: .* split among 2 sub-channels.* "subchannels": 1/)
    expect(stdout).not.toContain('note:')
  })

  it('warns of damage that only the backup finds', async () => {
    const lab = openContext()
    const { id } = storedRun(lab)
    lab.library.database.exec(
      'UPDATE outcomes SET packed = zeroblob(18e6), checksum = checksum - crc32(packed) + crc32(zeroblob(18e6))',
    )
    await lab.close()
    rmSync(join(lab.directory, 'backups'), { recursive: true })
    const file = join(lab.directory, 'library.sqlite')
    writeFileSync(file, readFileSync(file).fill(7, 2e6, 3e6))
    expect(await startCli(['delete', id, '--library', lab.directory]).ended).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/warning: .* is damaged[^]*starris recover/),
    })
  })

  it('keeps control characters in a name from the terminal', async () => {
    const { stdout, stderr } = await startCli(['run', '-', '--library', scratch()], { ...QUICK, name: 'a\u001b[2Jb' })
      .ended
    expect(stdout).toContain('a [2Jb')
    expect(stdout + stderr).not.toContain('\u001b')
  })
})

describe('bad input', () => {
  const rows = [
    [
      [1, 2],
      [3, 4],
    ],
  ]
  const good = { sides: ['T', 'R'], noiseW: 1, powerW: 1, minRate: 0, cascaded: { re: rows, im: rows } }
  const text = JSON.stringify

  it.each([
    ['run', text({ scenario: { users: 0 } }), /scenario\.users: must be a whole number from 1 to 128, but is 0/],
    ['run', text({ scenario: { elemnts: 5 } }), /unknown field "elemnts"\. Did you mean "elements"\?/],
    ['run', text({ elements: 5 }), /unknown field "elements"\. It belongs in "scenario"\./],
    ['run', text({ scenario: { trials: 5 } }), /scenario: unknown field "trials"\. It belongs at the top/],
    ['run', text({ scenario: { scheme: 'oma' } }), /"scheme"\. It belongs in an entry of "methods"/],
    ['run', text({ sweep: { powerDbm: [30] } }), /"powerDbm"\. Powers are in watts: 30 dBm is "powerW": 1,/],
    ['run', text(good), /^error: .*input\.json: is a case, not a study.*\n$/],
    ['solve', text({ trials: 5 }), /^error: .*input\.json: is a study, not a case.*\n$/],
    ['run', text({ scenario: { powerW: -1 } }), /scenario\.powerW: must be a number from/],
    ['run', '{"scenario":\n{"powerW": NaN}}', /scenario\.powerW: line 2: .*finite/],
    ['run', '{"trials": 5', /line 1: .*cut short/],
    ['run --workers 0', '{}', /--workers.*from 1 to 256/],
    ['draw --point 1', '{}', /--point: must be from 0 to 0/],
    [
      'solve',
      text({ ...good, cascaded: { re: rows, im: [[[1, 2], [3]]] } }),
      /cascaded\.im\[0\]\[1\]: must be a list of 2/,
    ],
    ['solve', text(good).replace('4', 'NaN'), /cascaded\.re\[0\]\[1\]\[1\]: line 1/],
    ['solve --scheme tdma', text(good), /--scheme.*one of noma, oma, oma-equal/],
    [
      'solve --assignment given',
      text({ ...good, cascaded: { re: [...rows, ...rows], im: [...rows, ...rows] } }),
      /--assignment: given needs the field "pairs"/,
    ],
  ])('to %s exits 2, names the field and stores nothing (%#)', async (words, contents, message) => {
    const [file, library] = ['input.json', 'library'].map((name) => join(scratch(), name))
    writeFileSync(file, contents)
    const ended = await command([...words.split(' '), file, ...(words.startsWith('run') ? ['--library', library] : [])])
    expect(ended).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) })
    expect(existsSync(library)).toBe(false)
  })

  it.each([
    [['solve', 'absent.json'], 'absent.json: there is no such file'],
    [['sovle'], 'Did you mean solve?'],
  ])('such as %j exits 2', async (args, message) => {
    expect(await startCli(args).ended).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
  })
})
