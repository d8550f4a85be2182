import { all, element, word } from "./page.ts";
import type { Scope } from "./search-indexes.ts";
import { type Answer, loadSearch, type Search } from "./search-query.ts";
import { resultOf } from "./search-results.ts";

const PAGES_AT_ONCE = 10;
const PAUSE_IN_TYPING = 100;

class SearchDialog {
  readonly #input = element("input", {
    type: "search",
    "aria-label": word("search"),
    placeholder: word("search"),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  readonly #status = element("div", { role: "status" });
  readonly #list = element("ul", { "aria-label": word("search_results") });
  readonly #more = element("button", { type: "button", hidden: "" }, word("search_more"));
  readonly #dialog = element("dialog", { class: "stemma-search", "aria-label": word("search") });
  readonly #scope: Scope;
  #search?: Promise<Search>;
  /** The latest query's results. An answer to any earlier one is dropped. */
  #answer: Answer & { shown: Set<string> } = { pages: [], shown: new Set() };
  #answered: Promise<void> = Promise.resolve();

  constructor(scope: Scope) {
    this.#scope = scope;
    const close = element("button", { type: "button" }, word("search_close"));
    const form = element("form", { role: "search" }, this.#input, close);
    this.#dialog.append(form, this.#status, element("div", { class: "stemma-results" }, this.#list, this.#more));
    document.body.append(this.#dialog);

    this.#input.addEventListener("input", () => {
      this.#answered = this.#ask(this.#input.value.trim()).catch(() => this.#fail());
    });
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      await this.#answered;
      this.#list.querySelector("a")?.click();
    });
    this.#more.addEventListener("click", async () => {
      const known = this.#list.children.length;
      await this.#showMore().catch(() => this.#fail());
      this.#list.children[known]?.querySelector("a")?.focus();
    });
    this.#dialog.addEventListener("keydown", (event) => this.#onKey(event));
    this.#dialog.addEventListener("click", ({ target, ctrlKey, metaKey }) => {
      const followsLink = (target as Element).closest("a") && !ctrlKey && !metaKey;
      if (target === this.#dialog || target === close || followsLink) this.#dialog.close();
    });
  }

  open(): void {
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#input.focus();
    this.#input.select();
    this.#load().catch(() => this.#fail());
  }

  #load(): Promise<Search> {
    this.#search ??= loadSearch(this.#scope);
    return this.#search;
  }

  #fail(): void {
    this.#search = undefined;
    this.#status.textContent = word("search_failed");
  }

  async #ask(query: string): Promise<void> {
    this.#answer = { pages: [], shown: new Set() };
    const answer = this.#answer;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_IN_TYPING));
    if (query && answer === this.#answer) Object.assign(answer, await (await this.#load())(query));
    if (answer === this.#answer) await this.#showMore(query);
  }

  async #showMore(query = this.#input.value.trim()): Promise<void> {
    const answer = this.#answer;
    const { pages: unloaded, shown, correction = "" } = answer;
    const loaded = await Promise.all(unloaded.splice(0, PAGES_AT_ONCE).map((load) => load()));
    if (answer !== this.#answer) return;
    if (shown.size === 0) this.#list.replaceChildren();
    for (const { key, item } of loaded.map((fragment) => resultOf(this.#scope, fragment))) {
      if (!shown.has(key)) this.#list.append(item);
      shown.add(key);
    }
    const count = shown.size + unloaded.length;
    const outcome = count === 0 ? "search_none" : correction ? "search_corrected" : "search_count";
    this.#status.textContent = query && word(outcome, { count, query, correction });
    this.#more.hidden = unloaded.length === 0;
  }

  #onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step) {
      const stops = all("input, a, .stemma-results > button:not([hidden])", this.#dialog);
      stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
      event.preventDefault();
    } else if (event.key === "Escape") {
      // In a search field, the first Escape would only clear the text.
      event.preventDefault();
      this.#dialog.close();
    } else if (/^(\S|Backspace)$/.test(event.key) && !event.ctrlKey && !event.metaKey) this.#input.focus();
  }
}

/** Opens search from its button, `/` and Ctrl+K. Nothing is fetched before that. */
export function offerSearch(): void {
  const button = document.querySelector<HTMLElement>("[data-search].stemma-search-button");
  if (!button) return;
  let dialog: SearchDialog | undefined;
  const open = (): void => {
    dialog ??= new SearchDialog(JSON.parse(button.dataset.search ?? ""));
    dialog.open();
  };
  button.append(element("kbd", { "aria-hidden": "true" }, /Mac|iP/.test(navigator.userAgent) ? "⌘ K" : "Ctrl K"));
  button.setAttribute("aria-haspopup", "dialog");
  button.setAttribute("aria-keyshortcuts", "/ Control+K Meta+K");
  button.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey, target } = event;
    const typing = (target as Element).closest?.("input, textarea, select, [contenteditable]");
    if (ctrlKey || metaKey ? key?.toLowerCase() !== "k" : key !== "/" || typing) return;
    event.preventDefault();
    open();
  });
}
