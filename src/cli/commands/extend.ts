import type { Command } from 'commander'
import { LIMITS } from '../../model/limits.ts'
import { followCommand, solveAgainOption, type FollowOptions } from '../follow.ts'
import { wholeNumber } from '../options.ts'
import { checkSpace, ignoreSpaceOption, type SpaceOptions } from '../space.ts'

export function register(program: Command): void {
  const command = program
    .command('extend')
    .description('add trials to a run, solving only the new ones')
    .requiredOption('--trials <number>', 'how many trials it is to have in all', wholeNumber(1, LIMITS.trials))
    .addOption(solveAgainOption())
    .addOption(ignoreSpaceOption())
    .addHelpText('after', '\nExample:\n  starris extend 3fa9 --trials 1000')
  followCommand<FollowOptions & SpaceOptions & { trials: number }>(command, (lab, { id, study }, options) => {
    checkSpace({ ...study, trials: options.trials - study.trials }, options)
    return lab.addTrials(id, options.trials, options)
  })
}
