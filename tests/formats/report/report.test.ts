import { afterEach, describe, expect, test, vi } from 'vitest'
import { draftOf } from '../../../src/formats/report/draft.ts'
import { constraintLines, formulaLines } from '../../../src/formats/report/formula-tex.ts'
import { htmlReport } from '../../../src/formats/report/html.ts'
import { reportFiles } from '../../../src/formats/report/index.ts'
import { texReport } from '../../../src/formats/report/latex.ts'
import { METHOD_PARAMETERS } from '../../../src/model/method.ts'
import { SCENARIO_PARAMETERS } from '../../../src/model/scenario.ts'
import { parameterIn } from '../../../src/sentences/words.ts'
import { INFEASIBLE, noise, solved } from '../../charts/made-up-run.ts'
import { scratch } from '../../lab/support.ts'
import { METHOD_EXAMPLES, SCENARIO_EXAMPLES, studyWith } from './examples.ts'
import { compiled, contentsOfRuns, lacksTex, runOf, stated } from './support.ts'

const tex = String.raw
afterEach(() => void vi.unstubAllEnvs())

describe('the model', () => {
  test('names what sets each method apart, weighs the sum-rate, and credits urban micro to 3GPP', () => {
    const scenario = { users: 3, subchannels: 1, antennas: 2, pathLoss: 'umi', csiError: 0.05, weights: [1, 2, 3] }
    const methods = [
      { scheme: 'sdma', rateMargin: 0.3, label: 'Proposed' },
      { scheme: 'sdma', beams: 'matched', phaseBits: 2, label: 'Baseline 1' },
      { scheme: 'sdma', surface: 'random', objective: 'rate-per-watt', label: 'Baseline 2' },
    ]
    const report = stated(runOf({ scenario, methods }))
    expect(report.methods.split('\n')).toEqual([
      expect.stringMatching(/^“Proposed”.*\\Delta\$ = 0.3 bit.*weighted sum-rate/),
      expect.stringMatching(/^“Baseline 1”.*2-bit phases in \(\d+\).*matched beams \(\d+\)/),
      expect.stringMatching(/^“Baseline 2”.*random surface.*rate per watt/),
    ])
    expect(report.model).toMatch(/urban micro model of 3GPP \[tr36814\]/)
    expect(report.text).not.toContain('[wu]')
  })

  test('says what studies share once, and the rest of each by name', () => {
    const studies = [
      {},
      { scenario: { link: 'uplink', powerW: '20 dBm' } },
      { sweep: { pathLoss: ['exponent', 'umi'] } },
    ]
    const runs = studies.map((study) => runOf(study))
    const { text, rows } = stated(...runs)
    expect(text.match(/^(Network|Downlink|Uplink|Path loss|NOMA).*?:/gm)).toEqual([
      'Network:',
      'Downlink (S1, S3):',
      'Uplink (S2):',
      'Path loss (S1, S2; part of S3):',
      'Path loss (part of S3):',
      'NOMA (S1, S3):',
      'NOMA in the uplink (S2):',
    ])
    expect(rows).toContainEqual(['Total transmit power budget', 'P', 'S1, S3: 31.76 dBm (1.5 W)'])
    expect(rows).toContainEqual(['Power limit per user', 'P', 'S2: 20 dBm'])
    expect(parameterIn([runs[0].study, runs[1].study], 'powerW').label).toContain('per user in the uplink')
  })

  test('gives each typed objective a problem of its own', () => {
    const methods = ['min(rate)', 'sum(sqrt(rate))'].map((maximise, at) => ({ maximise, label: 'AB'[at] }))
    const report = stated(runOf({ methods }))
    const numbers = [...report.methods.matchAll(/solves (\(\d+\))/g)].map(([, number]) => number)
    const problems = numbers.map((number) =>
      report.model.split('$$').find((_, at, all) => all[at + 1]?.startsWith(` ${number}`)),
    )
    expect(problems).toEqual([expect.stringContaining(tex`\min_{i} R_{i}`), expect.stringContaining(tex`\sqrt{R_{i}}`)])
  })

  test('calls a minimum rate in decibels an SINR target, in the table and on the axis', () => {
    const draft = draftOf(contentsOfRuns([runOf({ sweep: { minRate: ['0 dB', '10 dB'] } })]))
    const row = ['SINR target', tex`2^{R^{\min}}-1`, '0, 10 dB (a minimum rate of 1, 3.46 bit/s/Hz)']
    expect(draft.parameters.rows).toContainEqual(row)
    expect(htmlReport(draft)).toContain('>SINR target (dB)<')
  })

  test('sets a chart’s own curves as equations', () => {
    const run = runOf({ sweep: { elements: [4, 8] }, chart: { curves: { Theory: 'log2(1 + elements^2)' } } })
    expect(texReport(draftOf(contentsOfRuns([run])))['method.tex']).toContain(tex`\log_2(1 + M^{2})`)
  })

  test('claims no model for imported channels, and no optimiser for imported solutions', () => {
    const run = runOf({})
    const channels = { cascaded: { file: 'measured.mat', variable: 'H' }, sides: ['T', 'R'] }
    const methods = [{ label: 'Mine', imported: true, phaseBits: 2 }]
    const { text, rows } = stated({
      ...run,
      study: { ...run.study, scenario: { ...run.study.scenario, channels }, methods },
    })
    expect(text).toMatch(/read from measured\.mat, variable H.*“Mine”: solutions imported.*2-bit phases/s)
    expect(text + rows.join()).not.toMatch(/Rician|Path loss|Radius|Placement|optimiser/i)
  })

  test('puts a swept option of the methods in the table', () => {
    const { methods, rows } = stated(runOf({ sweep: { phaseBits: [0, 1, 2], elements: '10:10:80' } }))
    expect(methods).toMatch(/phase bits \$b\$ as in the table \(\d+\)/)
    expect(rows).toContainEqual(['Phase bits', 'b', 'continuous, 1, 2'])
    expect(rows).toContainEqual(['Surface elements', 'M', '10 to 80 in steps of 10'])
  })
})

describe('a formula', () => {
  const tight = (lines) => lines.join('\n').replace(/ |\\,/g, '')

  test.each([
    ['sum(weight * rate) / drawn', tex`\frac{\sum_{i}\mu_{i}R_{i}}{P_{\mathrm{in}}}`],
    ['sum(rate - leak)', tex`\sum_{i}(R_{i}-R_{i}^{\mathrm{leak}})`],
    ['sum(rate) * power', tex`\left(\sum_{i}R_{i}\right)P_{\mathrm{tot}}`],
    ['min(rate / sum(rate[T]))', tex`\min_{i}\frac{R_{i}}{\sum_{j:s(j)=\mathrm{T}}R_{j}}`],
    ['rate[1] - (rate[2] - 1)', 'R_{1}-(R_{2}-1)'],
    ['-rate[1]^2 + (-2)^2', '-R_{1}^{2}+(-2)^{2}'],
    ['noiseW^2 * apGainDb', tex`(\sigma^2)^{2}[A_{\mathrm{A}}]_{\mathrm{dB}}`],
    ['my_floor + 2e-9', tex`\mathrm{my\_floor}+2\times10^{-9}`],
  ])('%s keeps its meaning', (text, expected) => expect(tight(formulaLines(text))).toBe(expected))

  test('as a constraint holds for every entry, in the unit typed', () => {
    expect(tight(constraintLines('harvested >= -30 dBm'))).toBe(
      tex`E_{e}^{\mathrm{har}}\ge-30\mathrm{dBm}\quad\foralle`,
    )
    expect(tight(constraintLines('power <= 20 mW'))).toBe(tex`P_{\mathrm{tot}}\le20\mathrm{mW}`)
  })
})

describe('the findings', () => {
  const study = { trials: 4, sweep: { elements: [10, 20] }, methods: [{ label: 'A' }, { scheme: 'oma', label: 'B' }] }
  const findingsOf = (outcomeOf, more = {}) =>
    draftOf(contentsOfRuns([runOf({ ...study, ...more }, outcomeOf)])).figures[0].findings.join()

  test('give the leader and its paired lead', () => {
    // At 20 elements, B has 20, 22, 24, 26 and leads by 1, 2, 3, 4. Student's t for 3 degrees of freedom is 3.182.
    const rate = ({ elements, method, trial }) => elements + trial - 1 + method * (trial + 1)
    expect(findingsOf(rate)).toBe(
      'At M = 20, “B” has the highest mean sum-rate, 23.0 bit/s/Hz (95% interval 18.9 to 27.1), which is +2.50 bit/s/Hz (paired 95% interval +0.446 to +4.55) against “A”, the next best. It leads clearly at both points.',
    )
  })

  test('tell where the lead changes hands, and that the rivals have different aims', () => {
    const methods = [study.methods[0], { label: 'B', objective: 'max-min' }]
    const crossing = ({ elements, method, trial }) => 9 + method * (elements - 15 + trial / 10)
    expect(findingsOf(crossing, { methods })).toMatch(/different objectives.*1 of the 2 points, but “A” does at M = 10/)
  })

  test('claim no lead that the interval does not hold', () => {
    expect(findingsOf(({ method, trial }) => 5 + method * [1, -1, 1, -0.5][trial])).toMatch(
      /cannot be told apart from “A”/,
    )
  })

  test('call methods level that differ only in the solver’s last digits, and then give the lead over the rest', () => {
    const methods = [...study.methods, { label: 'C', surface: 'random' }]
    const rate = ({ method, trial }) => [9 + 1e-6, 9, 5][method] + trial
    expect(findingsOf(rate, { methods })).toMatch(/\+4.00 .* against “C”, but “B” is level with it\.$/)
  })

  test('rank no means that leave out trials, and no unlike objectives', () => {
    const some = ({ method, trial }) => (method === 1 && trial === 0 ? INFEASIBLE : 5)
    expect(findingsOf(some, { chart: { metric: 'power' } })).toMatch(/rank no methods/)
    const run = runOf({ ...study, methods: [{ maximise: 'min(rate)' }, { minimise: 'max(rate)' }] }, () => solved(5))
    run.stored = (_, method) => ({ values: Float64Array.from([1, 2, 3, 4], (value) => value + method) })
    expect(draftOf(contentsOfRuns([run])).figures[0].findings[0]).toMatch(/values of different objectives/)
  })

  test.each([
    'line',
    'distribution',
    'box',
    'scatter',
    'heatmap',
    'convergence',
    'amplitudes',
    'region',
    'map',
    'parallel',
  ])('stand under a chart of the kind %s', (kind) => {
    const rate = ({ elements, powerW, method, trial }) => elements + powerW + method + noise(method, trial)
    const sweep = { elements: [10, 20], powerW: [1, 2] }
    expect(findingsOf(rate, { sweep, chart: { kind } })).toMatch(/(?=.*“[AB][”;]).*95% interval/)
  })
})

describe('the files', () => {
  test('keep a user’s words as text beside the mathematics', () => {
    const name = tex`$x^2$ <i> \input{x}`
    const run = runOf({ name, methods: [{ label: name }], metrics: { a_b: { formula: 'sum(rate)', unit: name } } })
    const draft = draftOf(contentsOfRuns([run, run]))
    const [html, method] = [htmlReport(draft), texReport(draft)['method.tex']]
    expect(html).toContain(tex`“$x^2$ &#60;i&#62; \input{x}”`)
    expect(html).not.toMatch(/<script|<link|url\(http|src=/)
    expect(method).not.toMatch(/\\input|x\^2/)
  })

  test('are written although no font has a character', async () => {
    vi.stubEnv('STARRIS_FONTS', scratch())
    const [warnings, run] = [[], runOf({ name: '研究', methods: [{ label: 'Müller 😀' }, { scheme: 'oma' }] })]
    const files = await reportFiles(contentsOfRuns([run]), (warning) => warnings.push(warning))
    expect(warnings).toEqual([expect.stringMatching(/U\+1F600.*U\+7814/)])
    expect(String(files['figure-1.tex'])).toContain('{Müller ?}')
    expect(String(files['report.tex'])).toContain('U+1F600')
    expect(String(files['report.html'])).toContain('Müller 😀')
  })

  const LONG =
    'sum(log2(1 + sinr) - sqrt((1 - (1 + sinr)^-2) / 200) * qfuncinv(1e-5) / log(2)) / (drawn + elements * 0.01)'
  const MIMO = { antennas: 2, userAntennas: 2, receivers: [{ role: 'eavesdropper' }, { role: 'harvester' }] }
  const SWITCHED = ['oma', 'sdma', 'rsma', 'multicast'].map((scheme) => ({ scheme, surface: 'time-switching' }))
  const WIDEST = [
    { scenario: MIMO, methods: [{ scheme: 'sdma', activeShare: 0.1, objective: 'secrecy-rate' }, { scheme: 'oma' }] },
    { scenario: { antennas: 2, receivers: MIMO.receivers }, methods: [{ scheme: 'sdma', activeShare: 0.1 }] },
    {
      scenario: { antennas: 2, link: 'uplink', sicResidual: 0.1 },
      methods: [{}, { scheme: 'sdma' }, { scheme: 'oma' }],
    },
    { methods: [...SWITCHED, { maximise: LONG, subjectTo: [`${Array(12).fill('rate[1]^2').join(' + ')} <= 9`] }] },
  ]

  test('set every statement in both forms, within a column of IEEEtran and with no package', ({ skip }) => {
    const examples = { ...SCENARIO_EXAMPLES, ...METHOD_EXAMPLES }
    const studies = Object.entries({ ...SCENARIO_PARAMETERS, ...METHOD_PARAMETERS }).flatMap(([name, { choices }]) =>
      (choices ? Object.keys(choices) : [examples[name][0]]).map((value) => studyWith(name, value)),
    )
    const draft = draftOf({ ...contentsOfRuns([...studies, ...WIDEST].map((study) => runOf(study))), figures: [] })
    const [files, html] = [texReport(draft), htmlReport(draft)]
    expect(html.match(/class="equation"/g)).toHaveLength(files['method.tex'].match(/begin\{equation\}/g).length)
    expect(html).not.toContain('href="#equation-0"')
    skip(lacksTex(), 'needs pdfLaTeX and IEEEtran')
    const paper = tex`\documentclass{IEEEtran}\begin{document}\input{method}\input{parameters}\end{document}`
    const log = compiled({ ...files, 'paper.tex': paper }, process.env.STARRIS_REPORT ?? scratch(), 'paper.tex')
    expect(log.match(/(Overfull \\hbox.*detected|Missing character|Float too large).*/g)).toBeNull()
  })
})
