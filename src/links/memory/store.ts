/** Where one check leaves what the next can use. A value is there only under the key that it was written with. */
export interface Store {
  read<T>(name: string, key: string): T | undefined;
  write(name: string, key: string, value: unknown): void;
}

export const MEMORY_FOLDER = "links";
