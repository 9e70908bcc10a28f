import type { Command } from 'commander'
import { followCommand } from '../follow.ts'

export function register(program: Command): void {
  const command = program
    .command('clone')
    .description('run the study of a run afresh, as a new run')
    .addHelpText('after', '\nTo change it first:\n  starris show 3fa9 --study > study.json')
  followCommand(command, async (lab, { study, id }) => lab.start(await lab.study({ ...study, clonedFrom: id })))
}
