import { statSync } from "node:fs";
import type { Piece, ScannedPage } from "../scan.ts";
import { MEMORY_FOLDER, type Store } from "./store.ts";

const NAME = `${MEMORY_FOLDER}/scans`;

/** Its pieces are indexes into the list of them all. */
type StoredPage = Omit<ScannedPage, "article" | "frame"> & { stamp: string; article: number[]; frame: number[] };

interface Stored {
  pieces: Piece[];
  pages: [file: string, page: StoredPage][];
}

/** The links and ids of each built file, for as long as nothing touches that file. */
export class KnownScans {
  readonly #store: Store;
  readonly #pieces: Piece[];
  readonly #earlier: Map<string, StoredPage>;
  readonly #now = new Map<string, { stamp: string; page: ScannedPage }>();
  #changed = false;

  constructor(store: Store) {
    const stored = store.read<Stored>(NAME, "");
    [this.#store, this.#pieces, this.#earlier] = [store, stored?.pieces ?? [], new Map(stored?.pages)];
  }

  pageOf(file: string, onDisk: string, scan: () => ScannedPage): ScannedPage {
    const { size, mtimeMs, ctimeMs } = statSync(onDisk);
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    const known = this.#earlier.get(file);
    this.#changed ||= known?.stamp !== stamp;
    const page = known?.stamp === stamp ? this.#restore(known) : scan();
    this.#now.set(file, { stamp, page });
    return page;
  }

  #restore({ hasArticle, base, refresh, article, frame }: StoredPage): ScannedPage {
    const pieceAt = (at: number): Piece => this.#pieces[at] as Piece;
    return { hasArticle, base, refresh, article: article.map(pieceAt), frame: frame.map(pieceAt) };
  }

  save(): void {
    if (!this.#changed && this.#now.size === this.#earlier.size) return;
    const pieces: Piece[] = [];
    const [byObject, byContent] = [new Map<Piece, number>(), new Map<string, number>()];
    // A page that was read again has its own copy of the sidebar, and copies would pile up from build to build.
    const indexOf = (piece: Piece): number => {
      let index = byObject.get(piece);
      if (index !== undefined) return index;
      const content = JSON.stringify(piece);
      index = byContent.get(content) ?? pieces.push(piece) - 1;
      byContent.set(content, index);
      byObject.set(piece, index);
      return index;
    };
    const pages = [...this.#now].map(([file, { stamp, page }]): Stored["pages"][number] => {
      const { hasArticle, base, refresh, article, frame } = page;
      return [file, { stamp, hasArticle, base, refresh, article: article.map(indexOf), frame: frame.map(indexOf) }];
    });
    this.#store.write(NAME, "", { pieces, pages } satisfies Stored);
  }
}
