// Calls starris as a library: draws a case, solves it, and scores a change to the solution.
import { checkSolution, drawCase, solve } from 'starris'

const drawn = drawCase({ scenario: { users: 4, elements: 16 } }, 0)
const solution = solve(drawn, { scheme: 'noma' })
console.log(`optimised: ${solution.sumRate.toFixed(4)} bit/s/Hz`)

const equalPower = solution.powerW.map((pair) => pair.map(() => drawn.powerW / drawn.sides.length))
const verdict = checkSolution(drawn, { ...solution, powerW: equalPower })
console.log(verdict.valid ? `equal power: ${verdict.sumRate.toFixed(4)} bit/s/Hz` : verdict.faults.join('\n'))
