export const EXPORT_FORMATS = ["pdf", "epub", "html", "markdown", "docbook", "man"] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];
