// A lint rule against import cycles, types included. It reads imports as text, which takes a moment for the whole tree.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'

const imports = new Map()

function importsOf(file) {
  if (!imports.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : ''
    const paths = [...text.matchAll(/(?:from|^import) '(\.[^']+\.(?:ts|vue))'/gm)].map(([, path]) => path)
    imports.set(
      file,
      paths.map((path) => resolve(dirname(file), path)),
    )
  }
  return imports.get(file)
}

function wayTo(goal, file, seen) {
  if (file === goal) return [file]
  if (seen.has(file)) return undefined
  seen.add(file)
  for (const next of importsOf(file)) {
    const rest = wayTo(goal, next, seen)
    if (rest) return [file, ...rest]
  }
}

export const noCycles = {
  create(context) {
    const { filename, cwd } = context
    const seen = new Set()
    return {
      'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'({ source }) {
        const way = source.value.startsWith('.') && wayTo(filename, resolve(dirname(filename), source.value), seen)
        if (way)
          context.report({
            node: source,
            message: `Import cycle: ${way.map((file) => relative(cwd, file)).join(' → ')}`,
          })
      },
    }
  },
}
