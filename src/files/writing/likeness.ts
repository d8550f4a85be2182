const wordsOf = (text: string): string[] => text.match(/\p{sc=Han}|[\p{L}\p{N}]+/gu) ?? [];

/** The share of their words that two texts have in common, from 0 to 1. */
export function sharedWords(first: string, second: string): number {
  const [some, others] = [wordsOf(first), wordsOf(second)];
  const left = new Map<string, number>();
  for (const word of some) left.set(word, (left.get(word) ?? 0) + 1);
  let shared = 0;
  for (const word of others) {
    const count = left.get(word) ?? 0;
    if (count > 0) shared++;
    left.set(word, count - 1);
  }
  return (2 * shared) / Math.max(1, some.length + others.length);
}

/** Whether some bytes are a JSON object with all these keys. */
export function isJsonWith(bytes: Buffer, ...keys: string[]): boolean {
  try {
    const value = JSON.parse(bytes.toString());
    return keys.every((key) => Object.hasOwn(value, key));
  } catch {
    return false;
  }
}
