import type { Buffer, Elements, Regl, Texture2D } from 'regl';
import type { Part, Stage, Texture } from '../../scene/draw-list';
import { linearImage } from '../../scene/materials/gamma';
import { mipmapsOf } from '../../scene/materials/mipmaps';
import type { Device } from './device';
import { store } from './texture-storage';

export interface LoadedPart extends Part {
  /** No two parts ever have the same id. */
  id: number;
  vertexBuffer: Buffer;
  wireBuffer?: Buffer;
  elements: Elements;
}

/** A stage's geometry and textures, on the GPU. */
export interface Resources {
  parts: LoadedPart[][];
  textures: Texture2D[];
}

const MOST_WHOLE_FLOAT_TEXELS = 2 ** 21;

let partCount = 0;

export function loadResources(device: Device, stage: Stage): Resources {
  return {
    parts: stage.meshes.map(({ parts }) => parts.map((part) => loadPart(device.regl, part))),
    textures: stage.textures.map((texture) => upload(device, device.regl.texture(), texture, stage.gamma)),
  };
}

export function freeResources({ parts, textures }: Resources): void {
  parts.flat().forEach(freePart);
  for (const texture of textures) texture.destroy();
}

export function loadPart(regl: Regl, part: Part): LoadedPart {
  return {
    ...part,
    id: partCount++,
    vertexBuffer: regl.buffer(part.vertices),
    wireBuffer: part.wire && regl.buffer(part.wire),
    elements: regl.elements({ data: part.indices, primitive: 'triangles' }),
  };
}

export function freePart({ vertexBuffer, wireBuffer, elements }: LoadedPart): void {
  vertexBuffer.destroy();
  wireBuffer?.destroy();
  elements.destroy();
}

export function upload(device: Device, texture: Texture2D, image: Texture, gamma: number): Texture2D {
  const isRaised = image.isColour && gamma !== 1;
  // 3D Studio averages the bytes for its mipmaps, so fine bright lines grow dimmer with distance.
  const levels = [image, ...(image.isSharp ? [] : mipmapsOf(image))];
  // Some drivers read whole floats faster than half ones. For a large map that is not worth twice the memory.
  const takesWhole = device.linearFormat === 'RGBA32F' && image.width * image.height <= MOST_WHOLE_FLOAT_TEXELS;
  const format = isRaised ? (takesWhole ? 'RGBA32F' : 'RGBA16F') : 'RGBA8';
  return store(device, texture, format, isRaised ? levels.map((level) => linearImage(level, gamma)) : levels, {
    wrap: image.wrap,
    filter: image.isSharp ? 'LINEAR' : 'LINEAR_MIPMAP_LINEAR',
  });
}
