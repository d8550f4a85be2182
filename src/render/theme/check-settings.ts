import { parseDataFile } from "../../data/data-file.ts";
import { themeSettingsOf } from "../../data/settings/theme.ts";
import type { Site } from "../../data/site.ts";
import { decodePath, isExternal, splitUrl } from "../../data/urls.ts";
import { attempt, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { contentAt } from "../../files/folders.ts";

const ignore: Report = () => {};

/** Warns of the settings that would do nothing, and say nothing: an absent image, and a colour that YAML took for a comment. */
export function checkThemeSettings(
  site: Site,
  files: SiteFiles,
  hasFile: (url: string) => boolean,
  report: Report,
): void {
  const file = site.settingsFile;
  const parsed = site.settings.theme && attempt(() => parseDataFile(new FileReader(files, ignore), file), ignore);
  if (!parsed) return;
  const settings = themeSettingsOf(site.settings);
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
