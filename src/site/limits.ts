/** Each limit is far above real use. Input past one is refused with `too-large`. */
export const LIMITS = {
  textBytes: 20 * 1024 * 1024,
  includeDepth: 64,
  includesPerPage: 20_000,
  navDepth: 32,
  yamlValues: 2_000_000,
  liquidSteps: 1_000_000,
  pageCharacters: 50_000_000,
} as const;
