import { homedir } from "node:os";
import path from "node:path";
import { statOf } from "../files/paths.ts";

const ON_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge"];
const ON_WINDOWS_PATH = ["chrome.exe", "msedge.exe"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge", "Google Chrome Canary"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];
const LINUX_PROGRAMS = ["/opt/google/chrome/chrome", "/snap/bin/chromium", "/opt/microsoft/msedge/msedge"];

function inEach(folders: (string | undefined)[], names: string[]): string[] {
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? path.join(folder, name) : [])));
}

/** Installers on macOS and Windows put nothing on `PATH`. */
function installedPlaces(): string[] {
  const { env, platform } = process;
  if (platform === "win32")
    return inEach([env.LOCALAPPDATA, env.PROGRAMFILES, env["PROGRAMFILES(X86)"]], WINDOWS_PROGRAMS);
  if (platform !== "darwin") return LINUX_PROGRAMS;
  const programs = MAC_APPS.map((app) => `Applications/${app}.app/Contents/MacOS/${app}`);
  return inEach(["/", homedir()], programs);
}

/** `CHROME_PATH` if it is set. Otherwise the first Chromium, Chrome or Edge on `PATH`, or where its installer puts it. */
export function findChromium(): string | undefined {
  const { CHROME_PATH, PATH = "" } = process.env;
  const names = process.platform === "win32" ? ON_WINDOWS_PATH : ON_PATH;
  const candidates = CHROME_PATH ? [CHROME_PATH] : [...inEach(PATH.split(path.delimiter), names), ...installedPlaces()];
  return candidates.find((file) => statOf(file)?.isFile());
}
