/** The choices of a parameter, as a select box takes them. */
export const optionsOf = <Name extends string>({
  choices,
}: {
  choices: Record<Name, { label: string }>
}): { value: Name; label: string }[] =>
  (Object.keys(choices) as Name[]).map((value) => ({ value, label: choices[value].label }))
