import picomatch from "picomatch";
import { merged } from "../../data/merged.ts";
import type { Data } from "../../data/yaml.ts";
import type { Config } from "./config.ts";

const OLD_TYPES: Record<string, string> = { page: "pages", post: "posts", draft: "drafts" };

/** Gives what `defaults` says for a path and a type. A longer path wins, then a scope with a type, then the later one. */
export function defaultsOf({ defaults, folders, source }: Config): (path: string, type?: string) => Data {
  const container = folders.collections_dir.slice(source.length);
  const rules = defaults
    .map(({ scope, values }) => {
      const written = String(scope.path ?? "").replace(/^\//, "");
      const path = written.startsWith(container) ? written.slice(container.length) : written;
      const type = scope.type == null ? undefined : (OLD_TYPES[String(scope.type)] ?? String(scope.type));
      const isGlobbed = path.includes("*") && picomatch([path, `${path.replace(/\/$/, "")}/**`]);
      const matches = isGlobbed || ((file: string): boolean => file.startsWith(path));
      return { values, type, matches, rank: written.length * 2 + Number(type !== undefined) };
    })
    .sort((a, b) => a.rank - b.rank);
  return (path, type) =>
    rules
      .filter((rule) => (rule.type ?? type) === type && rule.matches(path))
      .reduce((data: Data, { values }) => merged(data, values), {});
}
