import { z } from "zod";
import { list } from "./fields.ts";

export const linkcheckSettings = z.looseObject({
  ignore: list("URL patterns that are never reported."),
  allow_hosts: list("Private or loopback hosts that `check --external` may ask."),
});
