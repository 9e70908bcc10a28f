import { messageOf } from '../../model/input-error.ts'
import type { Method } from '../../model/method.ts'
import type { Problem } from '../../model/problem.ts'
import type { Outcome } from '../../study/results.ts'
import { CannotStart, ProgramProcess } from './process.ts'
import { fingerprintOf, type Programs } from './program.ts'
import { requestOf, solutionOf } from './reply.ts'

/** After this many failed trials in a row, a run pauses. */
const MOST_FAILURES = 8
const OUTPUT_LAG_MILLISECONDS = 20

/** Solves trials by a user's programs, each of which is started when first needed and then kept alive. */
export class ProgramEngine {
  /** Why no more trials should be tried for now. */
  halt?: string

  private readonly programs: Programs
  private readonly running = new Map<string, ProgramProcess>()
  private last?: ProgramProcess
  private readonly failures = new Map<string, number>()

  constructor(programs: Programs = new Map()) {
    this.programs = programs
  }

  /** Any fault of the answer is a failed trial. Throws CannotStart where no trial is to blame. */
  async solve(problem: Problem, method: Method): Promise<Outcome> {
    const name = method.program ?? ''
    const child = this.started(name)
    if (!child) return { status: 'failed', reason: 'A program runs only when you try it, or run the study' }
    const [request, began] = [requestOf(problem, method), performance.now()]
    this.last = child
    let line: string | undefined
    try {
      line = await child.ask(request)
      const solution = solutionOf(problem, method, line, (performance.now() - began) / 1000)
      this.failures.delete(name)
      return solution
    } catch (error) {
      if (error instanceof CannotStart)
        throw new CannotStart(`The program “${name}” cannot start: ${error.message}. Mend it or register it again`)
      const output = await this.lastOutput()
      // After a line that is no answer, more of the same may follow.
      if (!line?.startsWith('{')) child.end()
      const cause =
        line === undefined
          ? `“${name}” ${messageOf(error)}`
          : `The answer of “${name}” was refused: ${messageOf(error)}`
      const reason = `${cause}${output && `\nIts output ends:\n${output}`}`
      const count = (this.failures.get(name) ?? 0) + 1
      this.failures.set(name, count)
      if (count >= MOST_FAILURES)
        this.halt = `The program “${name}” keeps failing, with ${count} trials in a row. The last: ${reason}`
      return { status: 'failed', reason }
    }
  }

  /** The end of what the last program wrote to stderr, which may arrive just after its answer. */
  async lastOutput(): Promise<string> {
    await new Promise((resolve) => setTimeout(resolve, OUTPUT_LAG_MILLISECONDS))
    return this.last?.output.trim() ?? ''
  }

  close(): void {
    for (const child of this.running.values()) child.end()
  }

  private started(name: string): ProgramProcess | undefined {
    const program = this.programs.get(name)
    if (!program || this.running.get(name)?.alive) return this.running.get(name)
    if (fingerprintOf(program) !== program.fingerprint)
      throw new CannotStart(
        `The script of “${name}” was changed during the run. Put it back and resume, or solve that method again`,
      )
    return this.running.set(name, new ProgramProcess(program)).get(name)
  }
}
