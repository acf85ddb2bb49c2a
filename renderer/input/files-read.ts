import { InputError, ProblemLog } from '../formats/problem';
import { readIfl } from '../formats/images/read-ifl';
import type { Scene } from '../formats/3ds/scene';
import { fileOnDisk, type Files } from './files/files';
import { loadInput, readIfScript } from './load-input';
import { isList } from './maps/load-maps';
import { MapLocator } from './maps/map-locator';
import type { JobOptions } from './options/job-options';

/**
 * The files on the disk that an input reads, and the maps of the materials that it does not happen to use. Nothing is
 * posed or decoded. Of a damaged input it gives as many as can be found.
 */
export async function filesReadBy(file: string, options: JobOptions, files: Files): Promise<string[]> {
  const log = new ProblemLog();
  const read = [file, ...(options.scene === undefined ? [] : [options.scene])];
  try {
    const bytes = await files.read(file);
    const input = await loadInput({ file, bytes, content: readIfScript(bytes, file, log) }, options, files, log);
    read.push(input.sceneFile, ...(input.game?.files ?? []));
    const locator = await MapLocator.open(input.sceneFile, options.maps ?? [], files, log);
    const maps = [...(await locator.locate(input.game ? [] : mapNamesOf(input.scene))).values()];
    read.push(...maps);
    for (const list of maps.filter(isList)) {
      const names = readIfl(await locator.read(list), list).map(({ name }) => name);
      for (const image of (await locator.locate([...new Set(names)])).values()) read.push(image);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return Promise.all(read.map(fileOnDisk));
}

function mapNamesOf({ materials, lights, background }: Scene): string[] {
  const names = [
    ...materials.flatMap(({ maps, masks }) =>
      [...Object.values(maps), ...Object.values(masks)].map(({ file }) => file),
    ),
    ...lights.flatMap(({ spot }) => spot?.projector ?? []),
    background.kind === 'bitmap' ? background.file : '',
  ];
  return [...new Set(names)].filter(Boolean);
}
