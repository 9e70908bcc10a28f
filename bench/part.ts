// Measures the part that is named, and prints its rows as one line of JSON for main.ts.
import type { Row } from './row.ts'

const { measure } = (await import(`./${process.argv[2]}.ts`)) as { measure: (count?: number) => Promise<Row[]> }
console.log(JSON.stringify(await measure(Number(process.argv[3]) || undefined)))
