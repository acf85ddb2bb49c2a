import type { SpoolReply, SpoolWrite } from './spool-writer';

// The entry point of the worker that writes the spool; only a worker may write a file in place.

/** TypeScript has these only among the types of workers, which clash with those of pages. */
interface InPlaceFile {
  createSyncAccessHandle: () => Promise<{ write: (bytes: ArrayBufferView, options: { at: number }) => number }>;
}

const opening = (async () => {
  const folder = await navigator.storage.getDirectory();
  const file = await folder.getFileHandle('spool', { create: true });
  return (file as unknown as InPlaceFile).createSyncAccessHandle();
})();

onmessage = async ({ data: { bytes, at } }: MessageEvent<SpoolWrite>) => {
  const written = await opening.then((file) => file.write(bytes, { at }) === bytes.byteLength).catch(() => false);
  postMessage({ bytes, written } satisfies SpoolReply, { transfer: [bytes.buffer] });
};
