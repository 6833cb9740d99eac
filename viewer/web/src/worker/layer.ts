import type { Files } from "../protocol";
import type { FileSystem } from "./module";

export function writeFile(system: FileSystem, path: string, bytes: Uint8Array): void {
  try {
    system.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    system.writeFile(path, bytes);
  } catch {
    throw new Error(`${path}: a file cannot have this name`);
  }
}

/** Dropped and edited files, which lie over the site's own and can be lifted off again. */
export class Layer {
  private readonly covered = new Map<string, Uint8Array | null>();

  constructor(
    private readonly system: FileSystem,
    readonly files: Files,
  ) {}

  /** Lays down the files, or only those that cover nothing. */
  lay(onlyNew = false): void {
    for (const [path, bytes] of Object.entries(this.files)) {
      if (!onlyNew || !this.system.analyzePath(path).exists) this.write(path, bytes);
    }
  }

  write(path: string, bytes: Files[string]): void {
    const before = this.system.analyzePath(path).exists ? this.read(path) : null;
    writeFile(this.system, path, bytes);
    if (!this.covered.has(path)) this.covered.set(path, before);
    this.files[path] = bytes;
  }

  lift(): void {
    for (const [path, before] of this.covered) {
      if (before) this.system.writeFile(path, before);
      else this.system.unlink(path);
    }
    this.covered.clear();
  }

  private read(path: string): Uint8Array {
    try {
      return this.system.readFile(path);
    } catch {
      throw new Error(`${path}: this is a folder`);
    }
  }
}
