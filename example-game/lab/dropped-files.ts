import type { DroppedFiles } from './hand-made.js';

const MAX_BYTES = 50_000_000;

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder gives its entries a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const each of entries) files.push(...(await filesUnder(each)));
  }
}

/** With all that is in the folders among them. */
export async function filesOfDrop({ items }: DataTransfer): Promise<File[]> {
  const lists = Array.from(items, (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(lists)).flat();
}

/** Adds to what was dropped before, so a missing tileset can follow its maps. Gives the names of the files that it cannot use. */
export async function addFiles(dropped: DroppedFiles, files: readonly File[]): Promise<string[]> {
  const unused: string[] = [];
  for (const file of files) {
    const { name } = file;
    if (file.size <= MAX_BYTES && /\.(tmx|tmj|tsx|tsj|tx|tj|json|xml|world|ldtkl?)$/i.test(name)) {
      const text = await file.text();
      dropped.texts.set(name, text);
      const isMap = /\.(tm[xj]|ldtk)$/i.test(name) || (!/\.ldtkl$/i.test(name) && /"layers"|<map\b/.test(text));
      if (isMap && !dropped.maps.includes(name)) dropped.maps.push(name);
    } else {
      const image = file.size <= MAX_BYTES && (await createImageBitmap(file).catch(() => undefined));
      if (image) dropped.images.set(name, image);
      else unused.push(name);
    }
  }
  return unused;
}
