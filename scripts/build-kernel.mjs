// Compiles the solver's SIMD kernels into a module of base64 text, so that every bundle carries them with no file to find.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'

const folder = new URL('../src/solver/ascent/assembly/', import.meta.url)
const sources = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]),
)
const target = new URL('../src/solver/ascent/binary.generated.ts', import.meta.url)
const stamp = `// Made by scripts/build-kernel.mjs from source ${createHash('sha256').update(JSON.stringify(sources)).digest('hex')}\n`

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(stamp)) {
  const { compileString } = await import('assemblyscript/asc')
  const options = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], noAssert: true }
  const { error, stderr, binary } = await compileString(sources, options)
  if (error) throw new Error(`The kernels did not compile:\n${stderr.toString()}`)
  writeFileSync(target, `${stamp}export const BINARY: string = '${Buffer.from(binary).toString('base64')}'\n`)
}
