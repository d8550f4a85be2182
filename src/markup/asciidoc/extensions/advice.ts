// Tells the author of an extension for Asciidoctor.js 2 or 3 what to change.

import path from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf, type Place } from "../../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../../files/files.ts";
import { isInstalled } from "../../../files/module-graph.ts";
import { PACKAGE_ROOT } from "../../../files/package.ts";
import { isInside } from "../../../files/paths.ts";

/** Thrown where an extension does what only an earlier version allowed. */
export class OldWay extends Error {
  readonly advice: string;

  constructor(message: string, advice: string) {
    super(message);
    this.advice = advice;
  }
}

export function mustAwait(call: string): OldWay {
  const message = `It uses the result of ${call}() at once, and that call is now asynchronous`;
  return new OldWay(message, `Make the function async, and write await before ${call}().`);
}

export const USE_THE_REGISTRY =
  "Do not import Asciidoctor. Export a function register(registry), and add the extension to that registry.";

const ADVICE: [symptom: RegExp, advice: string][] = [
  [
    /\bOpal\b|opal-runtime|reading '(Asciidoctor|nil|hash2?)'/i,
    "Opal is gone. Use plain JavaScript objects and classes, and the exports of @asciidoctor/core.",
  ],
  [
    /\$\$|'\$\w|\.\$\w/,
    "Ruby's methods and fields, whose names start with $, are gone. Use those of the JavaScript API, and treat attributes as a plain object.",
  ],
  [
    /asciidoctor(\/core|\.js)?'.* 'default'|Cannot find package '(@asciidoctor\/core|asciidoctor(\.js)?)'/,
    USE_THE_REGISTRY,
  ],
];

/** What to change, if an error looks like one of an extension for an earlier version. */
export function adviceFor(thrown: unknown): string | undefined {
  const advice =
    thrown instanceof OldWay ? thrown.advice : ADVICE.find(([symptom]) => symptom.test(messageOf(thrown)))?.[1];
  return advice && `Stemma has Asciidoctor.js 4. ${advice}`;
}

/** The line of the site's own code at which an error was thrown. */
export function placeInCode(thrown: unknown, files: SiteFiles): Place | undefined {
  const frames = (thrown instanceof Error ? (thrown.stack ?? "") : "").matchAll(
    /^ +at (?:.*? \(|async )?(.+?)(?:\?[^:]*)?:(\d+):\d+\)?$/gm,
  );
  for (const [, name = "", line] of frames) {
    const file = name.startsWith("file:") ? fileURLToPath(name) : name;
    // Stemma's own folder may be the site, or lie in it.
    const isOwn =
      path.isAbsolute(file) && isInside(files.root, file) && !isInside(path.join(PACKAGE_ROOT, "dist"), file);
    if (isOwn && !isInstalled(file)) return { file: files.nameOf(file), line: Number(line) };
  }
  return undefined;
}
