import type { Place } from "../../diagnostics/diagnostic.ts";
import { lineAt } from "../../files/lines.ts";
import type { Segment } from "../../markup/liquid/trace.ts";
import type { Page, Volume } from "../../plan/plan.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { FindVariable } from "./through-liquid.ts";

const FROM_RELEASE = /^(release|product|edition|short_version|major_minor_version|guide)$/;
const FROM_VERSIONS = /^(version|versions|version_data)$/;

/** The last `assign` or `capture` of a name before a token, in the token's own file. */
function assignmentOf(name: string, { token }: Segment): Place | undefined {
  const pattern = new RegExp(String.raw`\b(?:assign|capture)\s+${name}(?![\w-])`, "g");
  const last = [...token.input.slice(0, token.begin).matchAll(pattern)].at(-1);
  return last && token.file ? { file: token.file, line: lineAt(token.input, last.index) } : undefined;
}

/** Finds where the values of one page's variables were written: by name where that tells, else by value. */
export function variableFinder({ site, liquid }: Renderer, page: Page, volume: Volume): FindVariable {
  return (segment, value, start = 0, end = start) => {
    const [root = "", ...keys] = /^\{\{-?\s*([a-z_][\w.-]*)/i.exec(segment.token.getText())?.[1]?.split(".") ?? [];
    const inFile = (file: string | undefined, written = value): Place[] => {
      const places = file === undefined ? [] : liquid.values.findAll([file], written, { start, end, keys });
      return places.length > 0 || file === undefined ? places : [{ file }];
    };
    const [key = ""] = keys;
    if (root === "site" && key === "data") {
      const names = keys.map((_, at) => keys.slice(1, at + 1).join("."));
      const name = names.find((one) => Object.hasOwn(site.dataFiles, one));
      if (name) return inFile(site.dataFiles[name]);
    } else if (root === "site" && Object.hasOwn(site.settings, key)) return inFile(site.settingsFile);
    else if (root === "page" && Object.hasOwn(page.data, key)) return inFile(page.source);
    else if (root === "page" && FROM_RELEASE.test(key)) return inFile(volume.navFile);
    else if (root === "page" && FROM_VERSIONS.test(key)) return inFile(site.dataFiles.versions ?? volume.navFile);
    const call = root === "include" ? segment.calls.at(-1) : undefined;
    const byCall = call && segment.run.placeOf(call, segment.calls);
    if (call?.getText().includes(value)) return byCall ? [byCall] : [];
    const assigned = root && keys.length === 0 && assignmentOf(root, segment);
    if (assigned) return [assigned];
    const { baseUrl = "", findValue } = segment.run.host;
    // `relative_url` and `absolute_url` put something before the value.
    const bare = value.replace(site.origin, "").replace(baseUrl, "");
    for (const written of [value, bare, bare.slice(1)]) {
      const found = written && findValue?.(written, 0, 0);
      if (found) return inFile(found.file, written);
    }
    return byCall ? [byCall] : [];
  };
}
