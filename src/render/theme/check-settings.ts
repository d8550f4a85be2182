import { parseDataFile } from "../../data/data-file.ts";
import { themeSettingsOf } from "../../data/settings/theme.ts";
import type { Site } from "../../data/site.ts";
import { decodePath, isExternal, splitUrl } from "../../data/urls.ts";
import { attempt, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { contentAt } from "../../files/folders.ts";
import { hasWordsIn } from "./words.ts";

const ignore: Report = () => {};

/** Warns of the settings that would do nothing, and say nothing: a language without words, an absent image, and a colour that YAML took for a comment. */
export function checkThemeSettings(
  site: Site,
  files: SiteFiles,
  hasFile: (url: string) => boolean,
  report: Report,
): void {
  const file = site.settingsFile;
  const parsed =
    (site.settings.theme ?? site.languages) &&
    attempt(() => parseDataFile(new FileReader(files, ignore), file), ignore);
  if (!parsed) return;
  const settings = themeSettingsOf(site.settings);
  site.languages?.forEach((language, at) => {
    const reader = new FileReader(files, ignore);
    const own = `${site.folders.includes}theme/words.${at > 0 ? `${language}.` : ""}yml`;
    if (hasWordsIn(reader, language) || reader.exists(own)) return;
    const message = `The theme has no words in ${language}, so its buttons and notices are not translated`;
    const hint = `Translate the theme's words.yml, and save it as ${own}.`;
    report(warning("bad-settings", message, parsed.placeOf(["stemma", "languages", at]), hint));
  });
  for (const key of ["logo", "logo_dark", "favicon", "image"] as const) {
    const written = settings[key];
    if (!written || isExternal(written)) continue;
    const url = decodePath(splitUrl(written.trim())[0]).replace(/^(\.?\/)?/, "/");
    if (hasFile(url)) continue;
    const hint = `Put it at ${contentAt(site.folders, url)}, or remove the key.`;
    report(warning("missing-icon", `There is no image ${written}`, parsed.placeOf(["theme", key]), hint));
  }
  for (const key of ["accent", "accent_dark", "logo_background"] as const) {
    const colour = new RegExp(`^ +${key}: +(#[\\da-f]{3,8})\\b`, "im").exec(files.read(file))?.[1];
    if (!colour || settings[key]) continue;
    const message = `theme.${key} is empty, because # starts a comment`;
    report(warning("bad-settings", message, parsed.placeOf(["theme", key]), `Write it in quotes: "${colour}".`));
  }
}
