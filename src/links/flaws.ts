import { decodePath } from "../data/urls.ts";
import type { Reason } from "./wording.ts";

export const NAMES_HOST = /^(https?:|\/\/)/i;

function flawOfMail(href: string): string | undefined {
  const [written = "", fields] = href.slice("mailto:".length).split("?");
  // A link that shares the page has a subject, and leaves the address to the reader.
  if (!written) return fields ? undefined : "has no email address";
  const addresses = decodePath(written).split(/[,;]/);
  return addresses.every((one) => !one.trim() || /.@./.test(one)) ? undefined : "is not an email address";
}

/** Why a link cannot work on any host, if that shows without asking one. */
export function flawOf(href: string): Reason | undefined {
  if (!href) {
    const hint = "Give it one, or take it out. If a variable holds the URL, that variable is empty here.";
    return { message: "A link or an image has an empty URL", hint };
  }
  const mail = /^mailto:/i.test(href) && flawOfMail(href);
  if (mail) return { message: `${href} ${mail}`, hint: "Write it like mailto:help@example.com." };
  if (/^tel:$/i.test(href)) return { message: "tel: has no phone number", hint: "Write it like tel:+15550100." };
  if (!NAMES_HOST.test(href) || URL.canParse(href.replace(/^\/\//, "https://"))) return undefined;
  return { message: `${href} is not a valid address`, hint: "Mend it. If it is only an example, write it as code." };
}
