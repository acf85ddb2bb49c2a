import type { Batch } from '../batch/batch-input';
import { groupBy } from '../common/group-by';
import type { Problem } from '../formats/problem';
import { fileOnDisk } from '../input/files/files';
import { treeRootOf } from '../input/maps/map-tree';
import { renderCommandOf } from '../input/options/command-line';
import { type JobOptions, jobOptionsOf } from '../input/options/job-options';
import { type Entry, type GalleryIndex, type GalleryPage, INDEX_FORMAT, type PageEntry } from './gallery-index';
import { PublishedPaths } from './published-paths';

/** An input's entry, and how to export all of it, once that is known. */
export interface Listed {
  entry: Entry;
  full?: { options: JobOptions & { fps?: number }; extension: string };
}

export function indexOf(listed: Listed[], { passedOver }: Batch): GalleryIndex {
  const entries = listed.map((one) => ({ ...one.entry, command: commandFor(one, String) }));
  return { format: INDEX_FORMAT, generator: '3dsvue', entries, passedOver };
}

/** Inputs that are the same become one entry. */
export async function pageOf(
  listed: Listed[],
  batch: Batch,
  options: JobOptions & { title?: string },
): Promise<GalleryPage> {
  const { scene, maps = [], assets = [], title } = options;
  const roots = new Set(await Promise.all(batch.inputs.map(({ root, file }) => fileOnDisk(root ?? file))));
  const others = [...maps.map((folder) => treeRootOf(folder) ?? folder), ...assets, ...(scene ? [scene] : [])];
  const paths = new PublishedPaths([...roots, ...others]);
  const entries = groupBy(listed, ({ entry }) => entry.sameAs ?? entry.name).map(([first, ...copies]) => ({
    ...published(first, paths),
    copies: copies.map(({ entry }) => paths.locate(entry.input).path),
  }));
  const passedOver = batch.passedOver.map(({ file, reason }) => ({
    file: paths.shorten(file),
    reason: paths.shorten(reason),
  }));
  return { title, entries, passedOver };
}

function published(listed: Listed, paths: PublishedPaths): Omit<PageEntry, 'copies'> {
  const { entry } = listed;
  const shorten = (problem: Problem): Problem => ({
    ...problem,
    file: paths.shorten(problem.file),
    message: paths.shorten(problem.message),
  });
  const needs = new Set<string>();
  const command = commandFor(listed, (path) => {
    const located = paths.locate(path);
    needs.add(located.top);
    return located.path;
  });
  return {
    ...entry,
    input: paths.locate(entry.input).path,
    errors: entry.errors.map(shorten),
    warnings: entry.warnings.map(shorten),
    notes: entry.notes.map((note) => paths.shorten(note)),
    command,
    needs: [...needs],
  };
}

function commandFor({ entry, full }: Listed, locate: (path: string) => string): string | undefined {
  if (!full) return undefined;
  const input = locate(entry.input);
  const options = { ...jobOptionsOf(full.options, locate), fps: full.options.fps };
  return renderCommandOf(input, options, entry.name, full.extension);
}
