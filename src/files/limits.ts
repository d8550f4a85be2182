/** Each limit is far above real use. Input past one is refused with `too-large`. */
export const LIMITS = {
  textBytes: 20 * 1024 * 1024,
  includeDepth: 64,
  includesPerPage: 20_000,
  navDepth: 32,
  /** Liquid tags or AsciiDoc blocks within one another, in one text. */
  blockDepth: 200,
  /** Liquid tags within one another, through all the includes of a page. */
  liquidDepth: 1000,
  yamlValues: 2_000_000,
  liquidSteps: 3_000_000,
  /** Items or characters that Liquid may make in one step, and in all the steps of a page. */
  liquidValueSize: 25_000_000,
  liquidValuesPerPage: 300_000_000,
  pageCharacters: 25_000_000,
} as const;
