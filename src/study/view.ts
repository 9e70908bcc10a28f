import { z } from 'zod'

/** `chart`: the chart with which a study opens. */
export const viewSchema = z.looseObject({})

export type View = z.output<typeof viewSchema>
