import { pointMoves } from '../study/growth.ts'
import { pointsOf, solveCount } from '../study/plan.ts'
import { placeNext } from '../study/questions/placing.ts'
import type { Library } from './library/library.ts'

/** Within a transaction: a question whose trials are all stored places its next points. Returns whether it goes on. */
export function advanceQuestion(library: Library, id: string): boolean {
  const { done, total } = library.runs.summary(id)
  if (done < total) return false
  const results = library.results(id)
  const { study } = results
  if (!study.placed) return false
  const next = { ...study, placed: placeNext(study, results) }
  library.rearrange(id, next, { points: pointMoves(pointsOf(study), next), methods: [...study.methods.keys()] })
  return solveCount(next) > done
}
