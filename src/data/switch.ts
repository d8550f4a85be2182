/** Reads `yes` and `no` as YAML 1.1 does, which is what the writers of Jekyll and MkDocs sites are used to. */
export function switchOf(value: unknown): boolean | undefined {
  const word = String(value).trim().toLowerCase();
  return /^(true|yes|on)$/.test(word) ? true : /^(false|no|off)$/.test(word) ? false : undefined;
}
