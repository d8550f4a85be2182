import type { Run } from "./render-pages.ts";
import type { RenderedSource } from "./render-source.ts";

export async function indexForSearch(_run: Run, _rendered: readonly RenderedSource[]): Promise<void> {}
