import type { Run } from "./render-pages.ts";
import type { RenderedSource } from "./render-source.ts";

export async function checkLinks(_run: Run, _rendered: readonly RenderedSource[]): Promise<void> {}
