// The WebAssembly module, as a function from JSON to JSON and a file system.
import type { Picture } from "../protocol";

export interface FileSystem {
  mkdirTree(path: string): void;
  writeFile(path: string, bytes: Uint8Array): void;
  readFile(path: string): Uint8Array;
  unlink(path: string): void;
  analyzePath(path: string): { exists: boolean };
}

interface Exports {
  FS: FileSystem;
  HEAPU8: Uint8Array;
  UTF8ToString(address: number): string;
  stringToNewUTF8(text: string): number;
  _scanlight_call(request: number): number;
  _free(address: number): void;
  /** Ours, for the C++ to call. */
  onPreview?: (reply: number) => void;
}

/** The module is spoilt, and must not be called again. */
export class Crash extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function isHeapPicture(value: unknown): value is { width: number; height: number; heap: number } {
  return typeof value === "object" && value !== null && "heap" in value;
}

export class Module {
  /** The buffers of the pictures in the last answer, which a message can take without a copy. */
  transfer: ArrayBuffer[] = [];

  private constructor(private readonly exports: Exports) {}

  static async load(): Promise<Module> {
    const url = new URL("engine.js", import.meta.url).href;
    const glue = (await import(url)) as { default: () => Promise<Exports> };
    return new Module(await glue.default());
  }

  get files(): FileSystem {
    return this.exports.FS;
  }

  /** Throws an Error for what the user can mend, or a Crash. A slow call may give previews of its answer. */
  call(request: object, preview?: (value: unknown) => void): unknown {
    this.exports.onPreview = (reply) => preview?.(this.read(this.exports.UTF8ToString(reply >>> 0)));
    return this.read(this.exchange(JSON.stringify(request)));
  }

  private read(json: string): unknown {
    this.transfer = [];
    const reply = JSON.parse(json, (_, value: unknown) =>
      isHeapPicture(value) ? this.copy(value.width, value.height, value.heap) : value,
    ) as { value?: unknown; error?: string };
    if (reply.error !== undefined) throw new Error(reply.error);
    return reply.value;
  }

  private exchange(request: string): string {
    try {
      const address = this.exports.stringToNewUTF8(request);
      const reply = this.exports.UTF8ToString(this.exports._scanlight_call(address) >>> 0);
      this.exports._free(address);
      return reply;
    } catch (error) {
      throw new Crash(messageOf(error));
    }
  }

  private copy(width: number, height: number, heap: number): Picture {
    const pixels = new Uint8ClampedArray(4 * width * height);
    pixels.set(this.exports.HEAPU8.subarray(heap, heap + pixels.length));
    this.transfer.push(pixels.buffer);
    return { width, height, pixels };
  }
}
