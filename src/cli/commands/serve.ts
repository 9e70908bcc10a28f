import type { Command } from 'commander'
import { libraryOption, wholeNumber, workersOption } from '../options.ts'

interface Options {
  port?: number
  open?: boolean
  library?: string
  workers?: number
}

async function serveUntilStopped(options: Options): Promise<void> {
  const [{ openLab }, { labOptions }, { serve }] = await Promise.all([
    import('../../lab/lab.ts'),
    import('../with-lab.ts'),
    import('../serve/server.ts'),
  ])
  const stopped = new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((name) => process.on(name, resolve)))
  const lab = openLab(labOptions(options))
  try {
    const server = await serve(lab, options.port ?? 0)
    console.log(server.address)
    console.error('The workbench is at the address above. Keep that private. Press Ctrl-C to stop.')
    if (options.open) (await import('../serve/open-browser.ts')).openInBrowser(server.singleUseAddress())
    await stopped
    server.close()
  } finally {
    await lab.close()
  }
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the workbench to a browser on this machine, or through an SSH tunnel')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65_535))
    .option('--open', 'open the address in the default browser')
    .addOption(libraryOption())
    .addOption(workersOption())
    .addHelpText(
      'after',
      `
Examples:
  starris serve --open
  ssh -L 8080:127.0.0.1:8080 lab-server starris serve --port 8080`,
    )
    .action(serveUntilStopped)
}
