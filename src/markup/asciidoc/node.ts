import type { Cursor } from "./sources.ts";

/** The part of Asciidoctor's nodes that Stemma uses. Its own declarations leave most of this untyped. */
export interface AsciidocNode {
  context: string;
  nodeName: string;
  type?: string;
  id?: string;
  style?: string;
  sectname?: string;
  role?: string;
  target?: string;
  text?: string | null;
  title?: string | null;
  source?: string;
  attributes: Record<string, string | undefined>;
  document?: Pick<AsciidocNode, "attributes">;
  parent?: AsciidocNode | null;
  blocks?: AsciidocNode[];
  sourceLocation?: Cursor | null;
  convert(): Promise<string>;
  content(): Promise<string>;
  applySubs(text: string, substitutions: string[]): Promise<string>;
  hasText?(): boolean;
}

export function cursorOf(node: AsciidocNode | null | undefined): Cursor | undefined {
  for (let at = node; at && at.context !== "document"; at = at.parent) {
    if (at.sourceLocation) return at.sourceLocation;
  }
  return undefined;
}
