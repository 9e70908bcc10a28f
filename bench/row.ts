/** One line of the benchmark's table. */
export interface Row {
  measure: string
  result: string
  target?: string
  /** Left out when there is no target, or when it could not be measured. */
  met?: boolean
  detail?: string
}
