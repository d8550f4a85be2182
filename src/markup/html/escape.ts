const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Safe in HTML or XML text, and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  // Most texts need nothing, and asking is much faster than replacing.
  if (!/[&<>"]/.test(text)) return text;
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
