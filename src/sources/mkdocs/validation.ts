import type { Settings } from "../../data/settings.ts";
import { type Config, mapOf } from "./config.ts";

/** What `validation` says of one check: `warn`, `info` or `ignore`. A key at its top holds for the nav and for links. */
export function levelOf({ value }: Config, part: "nav" | "links", check: string): unknown {
  const validation = mapOf(value.validation);
  return mapOf(validation[part])[check] ?? validation[check];
}

/** A broken link is an error, unless the site has asked for less. */
export function linkcheckOf(config: Config): Settings["linkcheck"] {
  const severityOf = (check: string): "off" | "warning" | "error" => {
    const level = levelOf(config, "links", check);
    return level === "ignore" ? "off" : level === "info" ? "warning" : "error";
  };
  return { links: severityOf("not_found"), anchors: severityOf("anchors") };
}
