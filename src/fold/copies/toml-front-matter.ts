import { parse, TomlError } from "smol-toml";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { yamlText } from "../../scaffold/yaml-text.ts";
import { joinSource, textOf } from "../source-text.ts";

const TOML = /^\s*\+\+\+[ \t]*\n((?:.*\n)*?)\+\+\+[ \t]*(?:\n|$)/;

/** Hugo and Zola write front matter as TOML, which a Stemma page would show as text. */
export function withYamlFrontMatter(bytes: Buffer, file: string, report: Report): Buffer {
  const text = textOf(bytes);
  const [head, toml] = TOML.exec(text) ?? [];
  if (!head || !toml?.includes("=")) return bytes;
  try {
    // JSON makes each date a text.
    const data: unknown = JSON.parse(JSON.stringify(parse(toml)));
    return Buffer.from(joinSource(`${yamlText(data)}\n`, text.slice(head.length)));
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    const [message, hint] = [
      "This front matter is not valid TOML, so it stays text",
      "Mend it, and fold the copies again.",
    ];
    report(warning("not-folded", message, { file, line: thrown.line + 1 }, hint));
    return bytes;
  }
}
