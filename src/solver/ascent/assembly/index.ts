// AssemblyScript. ../kernel.ts says what each function does.
// Only exactly rounded operations are used, in a fixed order, so every machine gives the same bits.

export * from './matrices'
export * from './surface'
export * from './vectors'
