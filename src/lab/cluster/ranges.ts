/** Ascending whole numbers as `1-3` and `7`, which both people and `sbatch --array` read. */
export function ranges(numbers: number[]): string[] {
  const spans: [first: number, last: number][] = []
  for (const number of numbers) {
    const span = spans.at(-1)
    if (span?.[1] === number - 1) span[1] = number
    else spans.push([number, number])
  }
  return spans.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`))
}
