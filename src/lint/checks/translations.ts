import { askGit } from "../../files/git.ts";
import { headOf, lastChanges } from "../../files/git-history.ts";
import { lineAt } from "../../files/lines.ts";
import { splitLanguage } from "../../markup/markup.ts";
import { withoutRaw } from "../../markup/outside-code.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { Finding } from "../finding.ts";
import { placeOfSetting } from "../rules.ts";

type Pair = [translation: string, original: string];

const CONDITION = /\{%-?\s*if_audience\s+([^%]*?)\s*-?%\}|^ifdef::(audience-[^[]+)\[/gm;

/** Each file with a further language in its name, pages and includes alike, and the file that it translates. */
function pairsAmong({ plan: { languages = [] } }: Renderer, files: string[]): Pair[] {
  const named = files.map((file) => [file, ...splitLanguage(file, languages)] as const);
  const isOriginal = (language?: string): boolean => language === undefined || language === languages[0];
  const originals = new Map(named.flatMap(([file, stem, language]) => (isOriginal(language) ? [[stem, file]] : [])));
  return named.flatMap(([file, stem, language]): Pair[] => {
    const original = originals.get(stem);
    return original && !isOriginal(language) ? [[file, original]] : [];
  });
}

function* checkAges({ site, files }: Renderer, pairs: Pair[]): Generator<Finding> {
  const head = pairs.length > 0 ? headOf(site.root) : undefined;
  if (!head) return;
  if (head.isShallow) {
    const place = placeOfSetting(site, files, ["stemma", "languages"]);
    const message = "This clone is shallow, so it does not show which translations are out of date";
    yield { code: "stale-translation", place, message, hint: "Run git fetch --unshallow, or set fetch-depth: 0." };
    return;
  }
  const changes = lastChanges(site.root, head.commit);
  const beingEdited = askGit(site.root, "diff", "--name-only", "--relative", "-z", "HEAD")
    ?.normalize("NFC")
    .split("\0");
  for (const [file, original] of pairs) {
    const [translated, changed] = [file, original].map((one) => changes.get(one.normalize("NFC")));
    if (!translated || !changed || changed.age >= translated.age || beingEdited?.includes(file.normalize("NFC")))
      continue;
    const message = `${original} changed on ${new Date(changed.time * 1000).toISOString().slice(0, 10)}, after this translation`;
    const hint = `See what changed with git diff ${translated.commit.slice(0, 8)} -- ${original}, then update this file.`;
    yield { code: "stale-translation", place: { file, line: 1 }, message, hint };
  }
}

/** Each audience that a text has a passage for, and the line of the first. */
function audiencesIn(text: string): Map<string, number> {
  const prose = withoutRaw(text);
  const found = [...prose.matchAll(CONDITION)].flatMap(({ 1: liquid, 2: asciidoc, index }) =>
    (liquid ?? asciidoc?.replaceAll("audience-", "") ?? "")
      .split(/[\s,+"']+/)
      .flatMap((name) => (name ? [[name.toLowerCase(), lineAt(prose, index)] as const] : [])),
  );
  return new Map(found.reverse());
}

function* checkPassages(pairs: Pair[], texts: Map<string, string>): Generator<Finding> {
  for (const [file, original] of pairs) {
    const own = audiencesIn(texts.get(file) ?? "");
    for (const [name, line] of audiencesIn(texts.get(original) ?? "")) {
      if (own.has(name)) continue;
      const message = `${original}:${line} has a passage for ${name} only, and this translation has none`;
      const hint = "If the passage is translated here, give it the same condition, or every reader sees it.";
      yield { code: "translation-audience", place: { file, line: 1 }, message, hint, subject: name };
    }
  }
}

/** Compares each translation with its original: by their last commits, and by their restricted passages. */
export function* checkTranslations(renderer: Renderer, texts: Map<string, string>): Generator<Finding> {
  const pairs = pairsAmong(renderer, [...texts.keys()]);
  yield* checkAges(renderer, pairs);
  yield* checkPassages(pairs, texts);
}
