import { extname } from 'node:path';
import type { Scene } from '../formats/3ds/scene';
import { identify, namesakeFormatOf } from '../formats/identify';
import { readIfl } from '../formats/images/read-ifl';
import { InputError, ProblemLog } from '../formats/problem';
import { fileOnDisk, type Files } from '../input/files/files';
import { type LoadedJob, loadJob, readInput, type Reading } from '../input/job';
import { isList } from '../input/maps/load-maps';
import { MapLocator } from '../input/maps/map-locator';
import type { JobOptions } from '../input/options/job-options';

/** What one input depends on. Of a damaged input, as much as could be found. */
export interface Findings {
  /** Why a search should pass it over, as for a file of another program. */
  reason?: string;
  /** The scene and models that the input draws. An input with errors draws none. */
  draws: string[];
  /** The files on the disk that it reads, with the maps of materials that it does not happen to use. */
  reads: string[];
  /** The names of those maps, as the scene has them. */
  mapNames: string[];
}

export const SCENE_NAME = /\.(3ds|prj|asc|3do)$/i;

/** Inputs are held for their jobs up to this many bytes of files. The rest are read again, so that memory stays flat. */
const HELD_BYTES = 32 * 2 ** 20;

/** Reads each input of a run before anything is written, and keeps what it depends on. Nothing is posed or decoded. */
export class Survey {
  private readonly findings = new Map<string, Findings>();
  private readonly held = new Map<string, Reading>();
  private heldBytes = 0;

  constructor(
    private readonly options: JobOptions,
    readonly files: Files,
  ) {}

  async of(file: string): Promise<Findings> {
    const findings = this.findings.get(file) ?? (await this.look(file));
    this.findings.set(file, findings);
    return findings;
  }

  /** Loads an input's job from what the survey has read. `changes` must not bear on which files are read. */
  loadJob(file: string, changes: JobOptions = {}): Promise<LoadedJob> {
    const reading = this.held.get(file);
    this.held.delete(file);
    return loadJob(file, { ...this.options, ...changes }, this.files, reading);
  }

  private async look(file: string): Promise<Findings> {
    const { options, files } = this;
    const reading = await readInput(file, options, files);
    const { bytes, input, log, idle } = reading;
    const sources = input ? [input.sceneFile, ...(input.game?.files ?? [])] : [];
    const maps = input && !input.game ? await this.mapsOf(input.scene, input.sceneFile) : undefined;
    const size = (input?.sources ?? []).reduce((sum, source) => sum + source.bytes.length, 0);
    if (input && (this.held.size === 0 || (this.heldBytes += size) <= HELD_BYTES)) this.held.set(file, reading);
    const reads = [file, options.scene ?? file, ...sources, ...(maps?.files ?? [])];
    return {
      reason: (bytes && otherProgramReason(bytes, file)) ?? idle?.reason,
      draws: log.failed ? [] : sources.filter((source) => source !== file),
      reads: [...new Set(await Promise.all(reads.map(fileOnDisk)))],
      mapNames: maps?.names ?? [],
    };
  }

  private async mapsOf(scene: Scene, sceneFile: string): Promise<{ names: string[]; files: string[] }> {
    const found = { names: mapNamesOf(scene), files: [] as string[] };
    try {
      const locator = await MapLocator.open(sceneFile, this.options.maps ?? [], this.files, new ProblemLog());
      found.files = [...(await locator.locate(found.names)).values()];
      for (const list of found.files.filter(isList)) {
        const names = [...new Set(readIfl(await locator.read(list), list).map(({ name }) => name))];
        found.names = found.names.concat(names);
        found.files = found.files.concat([...(await locator.locate(names)).values()]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return found;
  }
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

/** Compilers write .o files, and map programs write .prj and .asc files of plain text. */
function otherProgramReason(bytes: Buffer, file: string): string | undefined {
  if (/\.(3ds|3do)$/i.test(file)) return undefined;
  const namesake = namesakeFormatOf(bytes);
  if (namesake) return namesake;
  const kind = new ProblemLog().attempt(() => identify(bytes, file));
  if (extname(file).toLowerCase() === '.o' && kind !== 'object-list') return 'it is no Dark Forces object list';
  return SCENE_NAME.test(file) && kind === 'script' ? 'it is text, but no 3D Studio scene' : undefined;
}
