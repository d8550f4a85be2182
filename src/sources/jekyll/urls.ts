import path from "node:path/posix";
import { clockOf, type Time } from "../../data/time.ts";
import { decodePath } from "../../data/urls.ts";

const STYLES: Record<string, string> = {
  none: "/:categories/:title:output_ext",
  date: "/:categories/:year/:month/:day/:title:output_ext",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  weekdate: "/:categories/:year/W:week/:short_day/:title:output_ext",
};
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const DAY = 86_400_000;

export type Placeholders = Record<string, string>;

export function postTemplate(style: string): string {
  return Object.hasOwn(STYLES, style) ? (STYLES[style] as string) : style;
}

/** Other pages end as the site's posts do: with a slash, with their extension, or with neither. */
export function endingOf(style: string): string {
  return style === "weekdate" ? "" : (/(\/|:output_ext)$/.exec(postTemplate(style))?.[0] ?? "");
}

export function slugOf(text: string, isPretty = false): string {
  const others = isPretty ? /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu : /[^\p{M}\p{L}\p{Nd}]+/gu;
  const slug = text.replace(others, "-").replace(/^-|-$/g, "");
  return isPretty ? slug : slug.toLowerCase();
}

export function datePlaceholders(time: Time): Placeholders {
  const clock = clockOf(time);
  const [year = "", month = "", day = "", hour = "", minute = "", second = ""] = clock.toISOString().split(/\D/);
  const weekday = (clock.getUTCDay() + 6) % 7;
  const dayOfYear = (date: Date): number => Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0)) / DAY) + 1;
  // A week belongs to the year of its Thursday.
  const thursday = new Date(+clock + (3 - weekday) * DAY);
  const [longMonth = "", longDay = ""] = [MONTHS[clock.getUTCMonth()], DAYS[weekday]];
  return {
    ...{ year, month, day, hour, minute, second },
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(day)),
    long_month: longMonth,
    short_month: longMonth.slice(0, 3),
    long_day: longDay,
    short_day: longDay.slice(0, 3),
    y_day: String(dayOfYear(clock)).padStart(3, "0"),
    w_year: String(thursday.getUTCFullYear()),
    week: String(Math.ceil(dayOfYear(thursday) / 7)).padStart(2, "0"),
    w_day: String(weekday + 1),
  };
}

/** The URL as plain text. A name that is no placeholder stays. */
export function fillUrl(template: string, values: Placeholders): string {
  const filled = decodePath(template).replace(/:([a-z_]*[a-z])/g, (whole, name) =>
    Object.hasOwn(values, name) ? (values[name] as string) : whole,
  );
  return `/${filled}`.replaceAll("..", "/").replaceAll("./", "").replace(/\/+/g, "/");
}

/** The extension of the file that is written: the permalink's own, if it has one. */
export function outputExtension(permalink: unknown, usual: string): string {
  return (typeof permalink === "string" && !permalink.endsWith("/") && path.extname(permalink)) || usual;
}

/** The plan names the file that serves a URL: Jekyll writes `/about` as `about.html`. */
export function plannedUrl(url: string, extension: string): string {
  const file = url.endsWith("/") ? `${url}index${extension}` : url.endsWith(extension) ? url : url + extension;
  return file.replace(/\/index\.html$/, "/");
}
