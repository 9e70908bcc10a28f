/** The problem that a method solves. */
import { objectiveTextOf } from '../../../model/formulas/texts.ts'
import { OBJECTIVES } from '../../../model/objectives.ts'
import { constraintLines, formulaLines } from '../formula-tex.ts'
import { equation, math, say, tex, type Equation } from '../prose.ts'
import type { Setting, Statement } from '../setting.ts'

const isWeighted = ({ scenario }: Setting): boolean => scenario.weights !== null || scenario.weightSplit !== null

/** The objective as a formula, whether it was typed or not, and its name. */
export function objectiveOf(setting: Setting): { text: string; maximises: boolean; name: string } {
  const { method } = setting
  const [typed, { label, better, asFormula = '' }] = [objectiveTextOf(method), OBJECTIVES[method.objective]]
  if (typed && typed.option !== 'objective') {
    const maximises = typed.sign > 0
    return { text: typed.text, maximises, name: `${maximises ? 'maximise' : 'minimise'} ${typed.text}` }
  }
  const text = typed?.text ?? asFormula
  const weighs = isWeighted(setting) && text.includes('weight')
  return {
    text: weighs ? text : text.replace('weight * ', ''),
    maximises: better === 'higher',
    name: weighs ? `weighted ${label}` : label,
  }
}

function budgetLines({ scenario, method }: Setting): string[] {
  if (scenario.link === 'uplink') return [tex`p_i \le P \quad \forall i`]
  if (method.activeShare === null) return [tex`P_{\mathrm{tot}} \le P`]
  return [tex`P_{\mathrm{tot}} - P_{\mathrm{S}} \le (1-\zeta)P, \quad P_{\mathrm{S}} \le \zeta P`]
}

function problemOf(setting: Setting): Equation {
  const { scenario, method, inStudy } = setting
  const { text, maximises } = objectiveOf(setting)
  const least = [
    inStudy.minimum && (scenario.minRates ? tex`R_i^{\min}` : tex`R^{\min}`),
    inStudy.margin && tex`\Delta`,
  ]
    .filter(Boolean)
    .join(' + ')
  const constraints = [
    ...(least ? [[tex`R_i \ge ${least} \quad \forall i`]] : []),
    ...(method.subjectTo ?? []).map(constraintLines),
    budgetLines(setting),
  ].flatMap((lines) => lines.with(-1, `${lines.at(-1)},`))
  const after = (word: string, lines: string[]): string[][] => lines.map((line, at) => [at === 0 ? word : '', line])
  const rows = [
    ...after(maximises ? tex`\max` : tex`\min`, formulaLines(text)),
    ...after(tex`\mathrm{s.t.}`, [
      ...constraints,
      tex`(\mathbf{\Phi}_{\mathrm{T}}, \mathbf{\Phi}_{\mathrm{R}}) \in \mathcal{F}`,
    ]),
  ]
  return { ...equation(rows), isTyped: !!(method.maximise ?? method.minimise ?? method.subjectTo) }
}

export const variables: Statement = ({ inReport }) => ({
  prose: say`In each trial a method chooses the surface, the ${inReport.antennas ? 'beams and powers' : 'powers'}, and whatever else
    its scheme leaves free, such as groups, orders and shares, unless it is said to hold them fixed. A trial is infeasible
    if the method finds no choice that meets the constraints.${inReport.minimum && say` The minimum rate of a user is ${math(tex`R^{\min}`)}${inReport.ownMinimums && say`, or $R_i^{\min}$ where each has its own`}.`}`,
})

export const problem: Statement = (setting) => {
  const { method, isImported } = setting
  if (isImported) return false
  const { name } = objectiveOf(setting)
  const isTyped = (objectiveTextOf(method)?.option ?? 'objective') !== 'objective'
  const cases = [
    setting.scenario.link === 'uplink' && ' in the uplink',
    method.activeShare !== null && ' with an active surface',
    method.subjectTo?.length && ' under further constraints',
  ]
  return {
    heading: [isTyped ? 'Stated objective' : name[0].toUpperCase() + name.slice(1), ...cases].filter(Boolean).join(''),
    alone: true,
    prose: say`The problem is ${problemOf(setting)}`,
  }
}

export const weights: Statement = (setting) => {
  const { scenario, named } = setting
  const heading = 'Weights'
  if (scenario.weightSplit !== null)
    return {
      heading,
      prose: say`Of two users, the first has the weight $\mu_i = \mu$ and the second $1-\mu$. Of more, those on side $\mathrm{T}$
        have $\mu$ and the others $1-\mu$. No weight is under $10^{-6}$.`,
    }
  return (
    (isWeighted(setting) || named.has('weight')) && {
      heading,
      prose: say`User $i$ has the weight $\mu_i$, which is 1 unless given.`,
    }
  )
}

export const rateMargin: Statement = ({ method }) =>
  method.rateMargin > 0 && {
    heading: 'Margin',
    prose: say`A method with a margin designs for $\Delta$ more than each minimum rate, and is judged by the minimum rate
      itself. For any other method, $\Delta = 0$.`,
  }
