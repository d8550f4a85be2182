// A browser may refuse storage, and the page must work all the same.
type Store = "localStorage" | "sessionStorage";

export function recall(key: string, store: Store = "localStorage"): string | undefined {
  try {
    return window[store].getItem(`stemma-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string, store: Store = "localStorage"): void {
  try {
    window[store].setItem(`stemma-${key}`, value);
  } catch {
    // The choice lasts for this page only.
  }
}
