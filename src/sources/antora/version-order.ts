interface Ordered {
  version: string;
  prerelease: boolean;
}

const NUMBERED = /^v\d|^\d+(\.|$)/;
const byName = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });

function compareNumbered(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => {
    const [numbers = "", suffix] = version.replace(/^v/, "").split(/-(.*)/s);
    // A part such as the `x` of `3.x` comes before every number.
    return { parts: numbers.split(".").map((part) => (Number.isNaN(Number(part)) ? -1 : Number(part))), suffix };
  });
  const differences = [0, 1, 2].map((at) => (left?.parts[at] ?? 0) - (right?.parts[at] ?? 0));
  const [one, other] = [left?.suffix, right?.suffix];
  const bySuffix =
    one === undefined || other === undefined
      ? Number(one === undefined) - Number(other === undefined)
      : byName(one, other);
  return differences.find(Boolean) ?? bySuffix;
}

/** Antora's order, from the newest down: prereleases without a number, then no version, then names, then numbers. */
export function newestFirst(a: Ordered, b: Ordered): number {
  const rank = ({ version, prerelease }: Ordered): number =>
    NUMBERED.test(version) ? 4 : (prerelease ? 0 : 2) + Number(version !== "");
  const areNumbered = NUMBERED.test(a.version) && NUMBERED.test(b.version);
  return areNumbered ? compareNumbered(b.version, a.version) : rank(a) - rank(b) || byName(b.version, a.version);
}
