import type { SiteFiles } from "../files/files.ts";
import type { SourceJob } from "./render-source.ts";

const CODE_LANGUAGE = /^[ \t]*(?:```+|\[(?:source)?, *)(\w+)/gm;
const LANGUAGES_THAT_COUNT = 8;

/**
 * Puts sources with the same code languages together. Each thread prepares a language's grammar for
 * itself, which takes longer than highlighting, so threads work towards each other from the two ends.
 */
export function orderByLanguage(jobs: readonly SourceJob[], files: SiteFiles): SourceJob[] {
  const counts = new Map<string, number>();
  const scanned = jobs.map((job) => {
    const [page] = [...job.pages, ...job.unwritten];
    const languages = [...files.read(page?.source ?? job.source).matchAll(CODE_LANGUAGE)].map(
      ([, language = ""]) => language,
    );
    for (const language of languages) counts.set(language, (counts.get(language) ?? 0) + 1);
    return { job, languages };
  });
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, LANGUAGES_THAT_COUNT);
  const rankOf = (languages: string[]): number =>
    commonest.reduce((rank, [language]) => rank * 2 + Number(languages.includes(language)), 0);
  return scanned
    .map(({ job, languages }) => ({ job, rank: rankOf(languages) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ job }) => job);
}
