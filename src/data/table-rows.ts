const rows = new WeakSet<object>();

/** Remembers that rows came from CSV or TSV, where an empty cell means no value rather than empty text. */
export function markTableRows(table: unknown): void {
  if (Array.isArray(table)) for (const row of table) rows.add(row);
}

export function isTableRow(row: object): boolean {
  return rows.has(row);
}
