import type { Problem } from '../formats/problem';

export const INDEX_FORMAT = 1;

/** What `index.json` holds. docs/gallery.md describes it. */
export interface GalleryIndex {
  format: number;
  generator: '3dsvue';
  entries: Entry[];
  passedOver: { file: string; reason: string }[];
}

/** What the page holds. Its paths start at the folders that were given. */
export interface GalleryPage extends Pick<GalleryIndex, 'passedOver'> {
  title?: string;
  entries: PageEntry[];
}

export interface PageEntry extends Entry {
  /** The other inputs that are the same. */
  copies: string[];
  /** The command runs in a folder that holds the folders or files of these names. */
  needs: string[];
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
  /** Which options the poster and movie needed to show anything, and why. */
  adjusted?: string;
  /** The name of an earlier entry with the same files, whose poster and movie this one has. */
  sameAs?: string;
  /** For a full export, from the folder in which the gallery was made. Undefined if the input's path cannot be written safely for a shell. */
  command?: string;
}
