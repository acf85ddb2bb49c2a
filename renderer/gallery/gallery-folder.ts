import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Failure } from '../formats/failure';
import { foldName } from '../formats/text';
import { withClaim } from '../output/claim';
import { hasMark } from '../output/records';
import { removeOutput, writeOutput } from '../output/write-output';
import { singlePage } from '../system/single-page';
import type { Entry, GalleryIndex, GalleryPage } from './gallery-index';

export const MEDIA = 'media';
/** Up to 0.3 this was the page's title, and only that marked the page as ours. */
const GENERATOR = '3dsvue gallery';

/** How each of our two files can be told from a user's file of the same name. */
const MARKS = {
  'index.json': /^\{\s*"format": \d+,\s*"generator": "3dsvue"/,
  'index.html': new RegExp(`<meta name="generator" content="${GENERATOR}">|<title>${GENERATOR}</title>`),
};

/** The folder of a gallery. Only what can be shown to be ours is ever replaced or removed in it. */
export class GalleryFolder {
  readonly page: string;

  /** Fails if the folder holds a site of the user's. */
  constructor(readonly folder: string) {
    this.page = join(folder, 'index.html');
    for (const [name, mark] of Object.entries(MARKS)) {
      const path = join(folder, name);
      if (existsSync(path) && !hasMark(path, mark))
        throw new Failure(`${path} is not a gallery of ours, and is left as it is; choose another --out`);
    }
  }

  /** Runs `work` as the only run that makes this gallery. */
  claim<T>(work: () => Promise<T>): Promise<T> {
    return withClaim(
      Object.keys(MARKS).map((name) => join(this.folder, name)),
      work,
    );
  }

  /** Writes the page and its index, and then removes the posters and movies of the inputs that have left it. */
  async write(index: GalleryIndex, page: GalleryPage): Promise<void> {
    const earlier = await this.listedMedia();
    const script = require.resolve('#gallery-page');
    const write = (name: keyof typeof MARKS, text: string): Promise<void> =>
      writeOutput({ path: join(this.folder, name), mark: MARKS[name] }, Buffer.from(text));
    await write('index.json', `${JSON.stringify(index, null, 2)}\n`);
    await write(
      'index.html',
      singlePage({
        title: page.title ?? GENERATOR,
        generator: GENERATOR,
        script,
        data: page,
        media: "'self' file: data:",
      }),
    );
    const wanted = new Set(index.entries.flatMap(mediaOf).map(foldName));
    // An index may have been edited, so only paths within the folder of media count.
    const isInside = (path: string): boolean => path.startsWith(`${MEDIA}/`) && !path.split(/[\\/]/).includes('..');
    for (const path of earlier.filter((one) => isInside(one) && !wanted.has(foldName(one))))
      await removeOutput(join(this.folder, path), join(this.folder, MEDIA));
  }

  private async listedMedia(): Promise<string[]> {
    try {
      const { entries } = JSON.parse(await readFile(join(this.folder, 'index.json'), 'utf8')) as GalleryIndex;
      return entries.flatMap(mediaOf);
    } catch {
      return [];
    }
  }
}

/** An input that has failed keeps whatever an earlier run made of it, since the fault may be the command's. */
function mediaOf({ name, poster, movie }: Entry): string[] {
  return poster && movie
    ? [poster, movie].map(String)
    : ['png', 'webm', 'gif'].map((ending) => `${MEDIA}/${name}.${ending}`);
}
