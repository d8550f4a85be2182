import { type Data, isData } from "./yaml.ts";

/** Maps are merged key by key. Any other value of `over` replaces what is under it. */
export function merged(under: Data, over: Data): Data {
  const entries = Object.entries(over).map(([key, value]) => {
    const other = under[key];
    return [key, isData(other) && isData(value) ? merged(other, value) : value];
  });
  return { ...under, ...Object.fromEntries(entries) };
}
