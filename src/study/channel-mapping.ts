import { z } from 'zod'

/** `scenario.channels`: where a study's imported channels come from. */
export const channelMappingSchema = z.looseObject({
  sides: z.array(z.enum(['T', 'R'])),
  direct: z.unknown().optional(),
})

export type ChannelMapping = z.output<typeof channelMappingSchema>
