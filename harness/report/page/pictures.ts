import type { ReportEntry } from '../report-data';

export interface Shown {
  image: CanvasImageSource;
  data: ImageData;
}

export type Pictures = Partial<Record<'expected' | 'actual' | 'amplified', Shown>>;

const GAIN = 16;

export async function loadPictures({ pictures }: ReportEntry): Promise<Pictures> {
  const [expected, actual] = await Promise.all(
    [pictures.expected, pictures.actual].map(async (url) => (url ? load(url) : undefined)),
  );
  const comparable =
    expected && expected.data.width === actual?.data.width && expected.data.height === actual.data.height;
  return { expected, actual, amplified: comparable ? amplify(expected.data, actual.data) : undefined };
}

/** Undefined outside the picture. */
export function valuesAt({ data }: Shown, x: number, y: number): number[] | undefined {
  const at = 4 * (y * data.width + x);
  return x >= 0 && y >= 0 && x < data.width && y < data.height ? [...data.data.subarray(at, at + 4)] : undefined;
}

async function load(url: string): Promise<Shown> {
  const image = new Image();
  image.src = url;
  await image.decode();
  const context = contextOf(image.width, image.height);
  context.drawImage(image, 0, 0);
  return { image, data: context.getImageData(0, 0, image.width, image.height) };
}

/** A change of alpha shows in all three colours. */
function amplify({ width, height, data: a }: ImageData, { data: b }: ImageData): Shown {
  const data = new ImageData(width, height);
  for (let at = 0; at < a.length; at++)
    data.data[at] =
      (at & 3) === 3
        ? 255
        : GAIN * Math.max(a[at | 3] && b[at | 3] && Math.abs(a[at] - b[at]), Math.abs(a[at | 3] - b[at | 3]));
  const context = contextOf(width, height);
  context.putImageData(data, 0, 0);
  return { image: context.canvas, data };
}

function contextOf(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
}
