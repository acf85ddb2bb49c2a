import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import type { Page, Viewport } from 'puppeteer-core';
import sharp from 'sharp';
import { camera, grey, material, omni, type Recipe } from '../../scenes/kit';
import { moved, painted, pose, sphere } from '../../scenes/shapes';
import { type Running, start, until, VUE, vue } from './command';
import { scratch } from './scratch';
import { visit } from './user-browser';

export const HOSTILE = `<img src=x>'; $(exit 9)*`;

/** A red ball in the middle, which rises, and a blue one to its right. */
export const BALLS: Recipe = {
  meshes: [painted(sphere('left', 2, 12), 'red'), painted(moved(sphere(HOSTILE, 2, 12), pose([5, 0, 0])), 'blue')],
  materials: [material('red', [1, 0, 0]), material('blue', [0, 0, 1])],
  lights: [omni('sun', [0, -50, 0], grey(1))],
  cameras: [{ ...camera([9, -20, 9], [0, 0, 0]), name: `-${HOSTILE}` }],
  view: { kind: 'front', centre: [0, 0, 0], width: 20 },
  frames: Array.from({ length: 40 }, (_, at) => ({
    objects: [
      { name: 'left', matrix: pose([0, 0, at / 20]) },
      { name: HOSTILE, matrix: pose() },
    ],
  })),
};

export async function serveViewer(input: string, ...flags: string[]): Promise<Running & { address: string }> {
  const running = vue(['view', input, '--no-open', ...flags]);
  await running.says(/http.*\n/);
  return Object.assign(running, { address: running.stdout.trim() });
}

export function pixelsOf(file: string): Promise<Buffer> {
  return sharp(file).ensureAlpha().raw().toBuffer();
}

/** The viewer as a user has it, with its server. */
export class Viewer {
  private constructor(
    readonly page: Page,
    readonly server: Running & { address: string },
  ) {}

  static async open(input: string, flags = ['--size', '160x120'], viewport?: Viewport): Promise<Viewer> {
    const server = await serveViewer(input, ...flags);
    return new Viewer(await visit(server.address, viewport), server);
  }

  atFrame(index: number): Promise<unknown> {
    return this.page.waitForSelector(`canvas[data-frame="${index}"]`);
  }

  textOf(selector: string): Promise<string> {
    return this.page.$eval(selector, (element) => element.textContent);
  }

  textsOf(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (elements) => elements.map((element) => element.textContent));
  }

  /** Waits until the page's text there matches. */
  says(selector: string, pattern: RegExp): Promise<unknown> {
    return this.page.waitForFunction(
      (where, source) => new RegExp(source).test(document.querySelector(where)?.textContent ?? ''),
      {},
      selector,
      pattern.source,
    );
  }

  frameNumber(): Promise<number> {
    return this.page.$eval('#number input', (input) => Number(input.value));
  }

  /** The window's point at a share of the picture's width and height. */
  async pointAt(across: number, down: number): Promise<[number, number]> {
    const { x, y, width, height } = await this.page.$eval(
      'canvas',
      (canvas) => canvas.getBoundingClientRect().toJSON() as DOMRect,
    );
    return [x + across * width, y + down * height];
  }

  /** Waits until the whole picture has these pixels. */
  async shows(expected: Uint8Array): Promise<void> {
    const read = (): Promise<number[]> =>
      this.page.$eval('canvas', (canvas) => [
        ...(canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height).data ?? []),
      ]);
    for (const end = Date.now() + 20_000; Date.now() < end;) if (Buffer.from(await read()).equals(expected)) return;
    throw new Error('the viewer shows another picture');
  }

  /** Waits for the colours in the middle and halfway to the right, such as `100 001` for red and blue. */
  ballsAre(colours: string): Promise<unknown> {
    const test = (wanted: string): boolean => {
      const canvas = document.querySelector('canvas') as HTMLCanvasElement;
      const at = (x: number): string =>
        [
          ...(canvas
            .getContext('2d')
            ?.getImageData(x * canvas.width, canvas.height / 2, 1, 1)
            .data.slice(0, 3) ?? []),
        ]
          .map((value) => Math.round(value / 255))
          .join('');
      return canvas.dataset.frame !== undefined && `${at(0.5)} ${at(0.75)}` === wanted;
    };
    return this.page.waitForFunction(test, {}, colours);
  }

  async copied(name: string): Promise<string> {
    await this.page.click(`[name=${name}]`);
    return this.textOf('#take pre');
  }

  /** Runs the copied command in a shell, and gives its picture. */
  async pictureOfCommand(): Promise<Buffer> {
    const cwd = scratch();
    const command = (await this.copied('command')).replace('npx 3dsvue', '"$0" "$1"');
    expect(
      (await start('sh', ['-c', `${command} --backend reference --out a.png`, process.execPath, VUE], { cwd }).ended)
        .status,
    ).toBe(0);
    return pixelsOf(join(cwd, 'a.png'));
  }

  /** Saves the frame, and returns the file. */
  async saved(): Promise<string> {
    const downloadPath = scratch();
    const session = await this.page.browser().target().createCDPSession();
    await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath });
    await this.page.click('[name=save]');
    await until(() => readdirSync(downloadPath).some((name) => name.endsWith('.png')));
    return join(downloadPath, readdirSync(downloadPath)[0]);
  }
}
