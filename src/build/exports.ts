import type { Body } from "../render/body.ts";
import type { Conversions } from "../render/conversions.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Run } from "./render-pages.ts";

export interface Twin {
  file: string;
  markdown: string;
  /** The page as the `agent` audience sees it. */
  body: Body;
}

export async function renderTwin(
  _renderer: Renderer,
  _body: Body,
  _conversions: Conversions,
): Promise<Twin | undefined> {
  return undefined;
}

export async function writeExports(_run: Run): Promise<void> {}
