import { InputError } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { withDocument } from "../markup/asciidoc/document.ts";
import type { JobMaker } from "../workspace/asciidoc-tree.ts";
import { type Edit, isPlaced } from "./edit.ts";
import { editedText, lineEditsOf, type RealName } from "./line-edits.ts";
import type { Manual } from "./manual.ts";
import { identityOf, type Passage } from "./passages.ts";
import { ancestorsOf, readSource, type Source, type SourcePassage } from "./source.ts";
import { linkOf, type Word } from "./words.ts";

export interface Modules {
  files: SiteFiles;
  realName: RealName;
  jobOf: JobMaker;
}

/** Reads the modules as they would be after some edits. */
class EditedReader extends FileReader {
  readonly #texts = new Map<string, string>();
  readonly #realName: RealName;

  constructor({ files, realName }: Modules, edits: readonly Edit[]) {
    super(files, () => {});
    this.#realName = realName;
    for (const [file, changes] of lineEditsOf(edits, realName))
      this.#texts.set(file, editedText(files.read(file), changes));
    for (const { module } of edits) if (module) this.#texts.set(module.file, module.lines.join("\n"));
  }

  override exists(file: string): boolean {
    return this.#texts.has(file) || super.exists(file);
  }

  override read(file: string): string {
    return this.#texts.get(this.#realName(file)) ?? super.read(file);
  }
}

/** The blocks that a passage is in, or the level of a heading. */
function settingsOf({ passages, sections }: Source): string[] {
  const levels = new Map(sections.map(({ heading, level }) => [heading, String(level)]));
  return passages.map((one) => levels.get(one) ?? [...ancestorsOf(one.part)].map(({ context }) => context).join());
}

/** The words of a passage. The text of a cross reference follows its target, so it does not count. */
function readingOf(passage: Passage, withMarks: boolean): string {
  if (passage.code) return identityOf(passage);
  const marksOf = ({ marks }: Word): string =>
    withMarks ? ["strong", "em", "code"].filter((mark) => marks.includes(mark)).join() : "";
  const words = passage.words.filter((word) => !/^#|\.adoc(#|$)/.test(linkOf(word) ?? ""));
  return words.flatMap((word) => [...word.key].map((sign) => sign + marksOf(word))).join("");
}

/** Whether the manual, read anew with the edits, says what the reviewer's does, and is otherwise as it was. */
async function holds(manual: Manual, edits: Edit[], modules: Modules): Promise<boolean> {
  type Check = (passage: SourcePassage, setting: string) => boolean;
  const settings = settingsOf(manual);
  const becomes = new Map(edits.flatMap((edit) => (edit.becomes ? [edit.becomes] : [])));
  const removed = new Set(edits.flatMap(({ removes = [] }) => removes));
  const checks: Check[][] = manual.passages.map((old, at) => {
    const wanted = becomes.get(old);
    const isRight = (now: SourcePassage): boolean =>
      wanted ? readingOf(now, true) === readingOf(wanted, true) : now.text === old.text;
    return removed.has(old) ? [] : [(now, setting) => setting === settings[at] && isRight(now)];
  });
  checks.push([]);
  for (const { adds } of edits.toReversed()) {
    const added = adds?.passages.map(
      (wanted, at): Check =>
        (now, setting) => {
          const isLevel = at > 0 || adds.level === undefined || setting === String(adds.level);
          // A new link to a section has become a cross reference, whose text counts on neither side.
          const unlinked = (passage: Passage): Passage => ({
            ...passage,
            words: passage.words.map((word) => ({ ...word, marks: [] })),
          });
          return (
            isLevel &&
            [(one: Passage) => one, unlinked].some(
              (form) => readingOf(form(now), false) === readingOf(form(wanted), false),
            )
          );
        },
    );
    checks[adds?.before ?? -1]?.unshift(...(added ?? []));
  }

  try {
    const job = modules.jobOf(manual.file, new EditedReader(modules, edits));
    const source = await withDocument(job, (loaded) => readSource(loaded, false));
    const [all, now] = [checks.flat(), settingsOf(source)];
    return all.length === source.passages.length && source.passages.every((one, at) => all[at]?.(one, now[at] ?? ""));
  } catch (thrown) {
    if (thrown instanceof InputError) return false;
    throw thrown;
  }
}

/** Has Asciidoctor read each manual with its edits, and refuses those that do not come out as the reviewer wrote them. */
export async function verifyEdits(edits: readonly Edit[], modules: Modules): Promise<void> {
  for (const manual of new Set(edits.flatMap((edit) => edit.manual ?? []))) {
    const own = edits.filter((edit) => edit.manual === manual && edit.operations && isPlaced(edit));
    const accepted = new Set<Edit[]>();
    const sift = async (groups: Edit[][]): Promise<void> => {
      const tried = own.filter(({ group }) => accepted.has(group) || groups.includes(group));
      if (await holds(manual, tried, modules)) for (const group of groups) accepted.add(group);
      else if (groups.length > 1) {
        await sift(groups.slice(0, groups.length >> 1));
        await sift(groups.slice(groups.length >> 1));
      } else
        for (const edit of groups.flat()) edit.problem = "AsciiDoc would not read the change as the reviewer wrote it";
    };
    if (own.length > 0) await sift([...new Set(own.map(({ group }) => group))]);
  }
}
