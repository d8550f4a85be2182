import picomatch from "picomatch";

/** `{10..12}` and `{a..e..2}`, which picomatch alone would take for single characters. */
function expandRange(from: string, to: string, step?: unknown): string {
  const isNumber = /^\d+$/.test(from + to);
  const [first = 0, last = 0] = [from, to]
    .map((end) => (isNumber ? Number(end) : end.charCodeAt(0)))
    .sort((a, b) => a - b);
  const stride = Number(step) || 1;
  const members = Array.from(
    { length: Math.min(Math.floor((last - first) / stride) + 1, 10_000) },
    (_, at) => first + at * stride,
  );
  const width = from.startsWith("0") ? from.length : 0;
  return `(?:${members.map((one) => (isNumber ? String(one).padStart(width, "0") : String.fromCharCode(one))).join("|")})`;
}

/** In the name of a ref, `*` also matches a slash. Groups are kept, so that a version can be made of them. */
export function refPattern(pattern: string): RegExp {
  const options = { bash: true, dot: true, fastpaths: false, nobracket: true, noglobstar: true, nonegate: true };
  // The declarations lack `noquantifiers`, and the step of a range.
  return picomatch.makeRe(pattern, { ...options, noquantifiers: true, expandRange } as picomatch.PicomatchOptions);
}

export function pathPattern(pattern: string): RegExp {
  return picomatch.makeRe(pattern, { nobracket: true, nonegate: true, expandRange } as picomatch.PicomatchOptions);
}

/** A list, or text with commas. Where the text has braces, only a comma with a space after it separates. */
export function patternsIn(written: unknown): string[] {
  if (written == null || written === false) return [];
  const parts = Array.isArray(written) ? written : String(written).split(String(written).includes("{") ? /,\s+/ : ",");
  return parts.map((part) => String(part ?? "").trim());
}

/** The names that patterns pick. The last that matches decides, and one that starts with `!` leaves out. */
export function pick(names: readonly string[], patterns: readonly string[], compile = refPattern): string[] {
  const rules = patterns
    .filter(Boolean)
    .map((one) => ({ picks: !one.startsWith("!"), test: compile(one.replace(/^!/, "")) }));
  return names.filter((name) => rules.findLast(({ test }) => test.test(name))?.picks ?? rules[0]?.picks === false);
}
