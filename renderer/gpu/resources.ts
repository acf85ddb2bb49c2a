import type { Buffer, Elements, Regl, Texture2D } from 'regl';
import type { Part, Stage, Texture } from '../scene/draw-list';

export interface LoadedPart extends Part {
  /** Never used twice. */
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

let partCount = 0;

export function loadResources(regl: Regl, stage: Stage): Resources {
  return {
    parts: stage.models.map(({ parts }) => parts.map((part) => loadPart(regl, part))),
    textures: stage.textures.map((texture) => loadTexture(regl, texture)),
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

function loadTexture(regl: Regl, { width, height, pixels, wrap }: Texture): Texture2D {
  const mipmap = [width, height].every((side) => (side & (side - 1)) === 0);
  return regl.texture({
    width,
    height,
    data: pixels,
    wrap,
    mag: 'linear',
    min: mipmap ? 'linear mipmap linear' : 'linear',
  });
}
