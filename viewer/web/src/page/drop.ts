// Files that are dropped or chosen. The session says which of them to open.
import type { Files } from "../protocol";
import type { Desk } from "./desk";

/** With its path from the folder that was dropped. */
export type Dropped = [path: string, file: File];

const most = { files: 2000, bytes: 500e6 };

const isPicture = (name: string): boolean => /\.(png|jpe?g|bmp|tga|p[bgpn]m|gif|webp|tiff?)$/i.test(name);

async function walk(entry: FileSystemEntry, found: Dropped[]): Promise<void> {
  if (found.length > most.files || entry.name.startsWith(".")) return;
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => {
      (entry as FileSystemFileEntry).file(resolve, reject);
    });
    found.push([entry.fullPath.slice(1), file]);
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => {
      reader.readEntries(resolve, reject);
    });
    if (batch.length === 0) return;
    for (const inner of batch) await walk(inner, found);
  }
}

async function filesOf(transfer: DataTransfer): Promise<Dropped[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory))
    return [...transfer.files].map((file) => [file.name, file]);
  const found: Dropped[] = [];
  for (const entry of entries) await walk(entry, found);
  return found;
}

async function open({ view, navigator }: Desk, dropped: Dropped[]): Promise<void> {
  if (dropped.length > most.files || dropped.reduce((sum, [, file]) => sum + file.size, 0) > most.bytes) {
    throw new Error(
      `A page takes at most ${most.files} files and ${most.bytes / 1e6} MB at once. The installed program takes more.`,
    );
  }
  const files: Files = {};
  for (const [path, file] of dropped) files[`/dropped/${path}`] = new Uint8Array(await file.arrayBuffer());
  // A material file or a texture that comes late joins the model that lacked it.
  const { state, files: before } = view.opening();
  const isAddition =
    Object.keys(before).some((path) => path.startsWith("/dropped/")) &&
    dropped.every(([path]) => isPicture(path) || /\.(mtl|bin)$/i.test(path));
  if (isAddition) await navigator.goToDropped({ state, files: { ...before, ...files } });
  else await navigator.goToDropped({ state: { dropped: Object.keys(files) }, files });
}

/** A picture alone goes to `diagnose`, unless the scene is asking for a file of that name. */
export function acceptFiles(desk: Desk, chooser: HTMLInputElement, diagnose: (picture: File) => void): void {
  const take = async (arriving: Promise<Dropped[]>): Promise<void> => {
    try {
      const dropped = await arriving;
      const first = dropped[0]?.[1];
      if (!first) return;
      const isWanted = desk.view.latest.frame?.warnings.some((warning) => warning.includes(first.name));
      if (dropped.length === 1 && isPicture(first.name) && !isWanted) diagnose(first);
      else await open(desk, dropped);
    } catch (error) {
      desk.view.complain(error);
    }
  };
  chooser.onchange = () => {
    void take(Promise.resolve([...(chooser.files ?? [])].map((file) => [file.name, file])));
    chooser.value = "";
  };
  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") void take(filesOf(event.dataTransfer));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, follow, { capture: true });
}
