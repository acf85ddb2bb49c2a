import type { Problem } from '../formats/problem';

export const INDEX_FORMAT = 1;

/** What `index.json` holds, and the page shows. docs/gallery.md describes it. */
export interface GalleryIndex {
  format: number;
  generator: '3dsvue';
  entries: Entry[];
  passedOver: { file: string; reason: string }[];
}

export interface Entry {
  input: string;
  /** The input's `{path}`. */
  name: string;
  errors: Problem[];
  warnings: Problem[];
  notes: string[];
  lostMaps: string[];
  frames?: number;
  triangles?: number;
  /** Paths from the gallery's folder, with forward slashes. */
  poster?: string;
  movie?: string;
  /** The number of the poster's frame. */
  posterFrame?: number;
  /** Why the poster shows little or nothing, if it does. */
  emptiness?: string;
  /** For a full export. Undefined if the input's path cannot be written safely for a shell. */
  command?: string;
}
