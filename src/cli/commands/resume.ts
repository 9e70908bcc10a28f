import type { Command } from 'commander'
import { followCommand, solveAgainOption } from '../follow.ts'

export function register(program: Command): void {
  const command = program
    .command('resume')
    .description('finish a run that was paused, cancelled or interrupted')
    .addOption(solveAgainOption())
    .addHelpText('after', '\nExample:\n  starris resume 3fa9')
  followCommand(command, (lab, { id }, { solveAgain }) => (solveAgain ? lab.solveAgain(id) : lab.resume(id)))
}
