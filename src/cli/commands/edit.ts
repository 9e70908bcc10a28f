import type { Command } from 'commander'
import { annotationShape, type Annotations } from '../../lab/run-fields.ts'
import { InputError, refuse } from '../../model/input-error.ts'
import { fields, validated } from '../../model/validation.ts'
import { libraryOption, repeated, RUN_ARGUMENT, type LibraryOptions } from '../options.ts'
import { print } from '../output.ts'
import { withLab } from '../with-lab.ts'

interface Options extends LibraryOptions, Pick<Annotations, 'name' | 'notes'> {
  /** False for --no-project. */
  project?: string | false
  tag?: string[]
  untag?: string[]
}

async function edit(texts: string[], options: Options): Promise<void> {
  const { name, notes, project, tag = [], untag = [] } = options
  if (name !== undefined && texts.length > 1) refuse('--name', 'renames one run. Give only one')
  if ([name, notes, project, ...tag, ...untag].every((given) => given === undefined))
    throw new InputError('Nothing to change. Give --name, --notes, --tag, --untag, --project or --no-project')
  await withLab(options, (lab) => {
    lab.library.transaction(() => {
      for (const { id, tags } of texts.map((text) => lab.find(text))) {
        const changes = {
          name,
          notes,
          project: project === false ? null : project,
          tags: [...tags, ...tag].filter((each) => !untag.includes(each)),
        }
        lab.library.runs.annotate(id, validated(fields(annotationShape), changes))
        print(`${id}  ${lab.run(id).name}`)
      }
    })
  })
}

export function register(program: Command): void {
  program
    .command('edit')
    .description('rename, tag or file runs')
    .argument('<run...>', RUN_ARGUMENT[1])
    .option('--name <name>', 'a new name')
    .option('--notes <text>', 'new notes')
    .option('--tag <tag>', 'a tag to add. It can be repeated', repeated)
    .option('--untag <tag>', 'a tag to remove. It can be repeated', repeated)
    .option('--project <name>', 'the project to file it in, which is made if it is new')
    .option('--no-project', 'takes it out of its project')
    .addOption(libraryOption())
    .addHelpText('after', '\nExample:\n  starris edit 3fa9 b07c --project "Journal paper" --tag revision')
    .action(edit)
}
