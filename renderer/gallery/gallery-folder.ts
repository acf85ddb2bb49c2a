import { existsSync } from 'node:fs';
import { readFile, rm, rmdir } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { sweepPartials, writeAtomically } from '../export/atomic-file';
import { isOurOutput } from '../export/output-records';
import { Failure } from '../formats/failure';
import { foldName } from '../formats/text';
import { Files } from '../input/files/files';
import { recordPath, RECORDS } from '../input/files/records';
import { walkFolders } from '../input/files/walk';
import { keepAside } from '../system/keep-aside';
import { singlePage } from '../system/single-page';
import type { GalleryIndex } from './gallery-index';

export const MEDIA = 'media';
const TITLE = '3dsvue gallery';

/** How each of our two files can be told from a user's file of the same name. */
const MARKS = {
  'index.html': (text: string) => text.slice(0, 1024).includes(`<title>${TITLE}</title>`),
  'index.json': (text: string) => /^\{\s*"format": \d+,\s*"generator": "3dsvue"/.test(text),
};

/** The folder of a gallery. Only what can be shown to be ours is ever replaced or removed in it. */
export class GalleryFolder {
  /** `earlier` holds the posters and movies that the last finished run has listed. */
  private constructor(
    readonly folder: string,
    private readonly earlier: string[],
  ) {}

  /** Fails if the page would replace a file of the user's. */
  static async open(folder: string): Promise<GalleryFolder> {
    for (const [name, isOurs] of Object.entries(MARKS)) {
      const path = join(folder, name);
      if (existsSync(path) && !isOurs(await readFile(path, 'utf8').catch(() => '')))
        throw new Failure(`${path} is not a gallery of ours, and is left as it is; choose another --out`);
    }
    await sweepPartials(folder, (name) => name in MARKS);
    return new GalleryFolder(folder, await listedMedia(join(folder, 'index.json')));
  }

  get page(): string {
    return join(this.folder, 'index.html');
  }

  /** Before a poster or movie is written: keeps a copy of a file there that is not ours, and says so. */
  async makeWayFor(path: string): Promise<string | undefined> {
    if (!existsSync(path) || (await isOurOutput(path))) return undefined;
    return `${path} is not as a gallery wrote it, so a copy is kept as ${keepAside(path)}`;
  }

  /** Writes the page and its index, and then removes the posters and movies that they no longer list. */
  async write(index: GalleryIndex): Promise<void> {
    const script = require.resolve('#gallery-page');
    await writeAtomically(join(this.folder, 'index.json'), `${JSON.stringify(index, null, 2)}\n`);
    await writeAtomically(this.page, singlePage({ title: TITLE, script, data: index, media: "'self' file: data:" }));
    const listed = new Set(mediaOf(index).map(foldName));
    for (const path of this.earlier.filter((one) => !listed.has(foldName(one)))) await this.remove(path);
    for await (const { path, entries = [], enter } of walkFolders([join(this.folder, MEDIA)], new Files())) {
      await sweepPartials(path, (name) => /\.(png|webm|gif)(\.json)?$/.test(name));
      for (const entry of entries) if (entry.isDirectory()) enter(entry.name);
    }
  }

  private async remove(media: string): Promise<void> {
    const path = join(this.folder, media);
    if (!(await isOurOutput(path))) return;
    await rm(path);
    await rm(recordPath(path));
    const emptied = [join(dirname(path), RECORDS)];
    for (let at = posix.dirname(media); at !== '.'; at = posix.dirname(at)) emptied.push(join(this.folder, at));
    for (const folder of emptied) await rmdir(folder).catch(() => undefined);
  }
}

function mediaOf({ entries }: GalleryIndex): string[] {
  return entries.flatMap(({ poster, movie }) => [poster ?? [], movie ?? []].flat());
}

/** An index may have been edited, so only paths within the folder of media count. */
async function listedMedia(index: string): Promise<string[]> {
  try {
    const listed = mediaOf(JSON.parse(await readFile(index, 'utf8')) as GalleryIndex);
    return listed.filter((path) => path.startsWith(`${MEDIA}/`) && !path.split(/[\\/]/).includes('..'));
  } catch {
    return [];
  }
}
