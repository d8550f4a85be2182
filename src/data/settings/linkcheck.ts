import * as z from "zod";
import { list } from "./fields.ts";

const number = (description: string) => z.number().optional().describe(description);

const severity = (description: string) => z.enum(["error", "warning", "off"]).optional().describe(description);

export const linkcheckSettings = z.looseObject({
  links: severity("How a broken link within the site counts: `error`, which is the default, `warning` or `off`."),
  anchors: severity("The same for a link to an id that its page lacks."),
  ignore: list(
    "URLs that are never reported, with all that is under them. `*` stands for any text, and `^` starts a regular expression.",
  ),
  allow_hosts: list(
    "Private or loopback hosts that `check --external` may ask, each as `name`, `name:port` or `*.domain`.",
  ),
  timeout: number("The seconds that `check --external` waits for an answer. The default is 15."),
  retries: number("How often `check --external` asks again after a time-out, a 429 or a 5xx. The default is 2."),
  cache_days: number("The days for which a good answer of another host is kept. The default is 7."),
});
