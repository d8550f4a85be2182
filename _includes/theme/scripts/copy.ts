import { commandsIn } from "./commands.ts";
import { all, element, word, wrap } from "./page.ts";

const SHOWN_FOR = 2000;

/** For a site on plain HTTP, where there is no `navigator.clipboard`. */
function copyBySelection(text: string): void {
  const focused = document.activeElement as HTMLElement | null;
  const field = document.body.appendChild(element("textarea", { class: "stemma-unseen" }, text));
  field.select();
  const copied = document.execCommand("copy");
  field.remove();
  focused?.focus();
  if (!copied) throw new Error("The browser refused to copy.");
}

async function copy(text: Promise<string>): Promise<void> {
  if (!navigator.clipboard) return copyBySelection(await text);
  // Safari allows the write only during the click, so it is handed the promise.
  const blob = text.then((value) => new Blob([value], { type: "text/plain" }));
  return navigator.clipboard
    .write([new ClipboardItem({ "text/plain": blob })])
    .catch(async () => navigator.clipboard.writeText(await text));
}

function copyOnClick(button: HTMLElement, status: HTMLElement, textOf: () => Promise<string>): void {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    const outcome = await copy(textOf()).then(
      () => "copied",
      () => "copy_failed",
    );
    button.toggleAttribute("data-copied", outcome === "copied");
    status.textContent = word(outcome);
    if (label) button.textContent = word(outcome);
    setTimeout(() => {
      button.removeAttribute("data-copied");
      button.textContent = label;
      status.textContent = "";
    }, SHOWN_FOR);
  });
}

/** The code without its callouts and prompts. */
function codeOf(pre: HTMLElement): string {
  const clone = pre.cloneNode(true) as HTMLElement;
  for (const callout of all("i.conum + b, .conum", clone)) callout.replaceWith("\0");
  const language = /\blanguage-(\S+)/.exec(pre.querySelector("code")?.className ?? "")?.[1] ?? "";
  return commandsIn((clone.textContent ?? "").replace(/[ \t]*\0/g, "").replace(/\n$/, ""), language);
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.text();
}

export function offerCopying(): void {
  const status = document.body.appendChild(element("div", { class: "stemma-unseen", "aria-live": "polite" }));
  for (const pre of all("article pre:not(.mermaid, .verseblock > *)")) {
    const label = word("copy_code");
    const button = element("button", { type: "button", class: "stemma-copy", "aria-label": label, title: label });
    wrap(pre, "stemma-code").append(button);
    copyOnClick(button, status, async () => codeOf(pre));
  }
  for (const button of all("[data-twin]")) copyOnClick(button, status, () => fetchText(button.dataset.twin ?? ""));
}
