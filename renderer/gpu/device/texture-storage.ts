import type { Texture2D, TextureCube } from 'regl';
import type { Texture } from '../../scene/draw-list';
import type { Context } from './context';

/** For each format that is in use: its channels, and the type of the numbers that are uploaded to it. */
const FORMATS = {
  RGBA8: ['RGBA', 'UNSIGNED_BYTE'],
  SRGB8_ALPHA8: ['RGBA', 'UNSIGNED_BYTE'],
  RGBA16F: ['RGBA', 'FLOAT'],
  RGBA32F: ['RGBA', 'FLOAT'],
  R32F: ['RED', 'FLOAT'],
  DEPTH_COMPONENT24: ['DEPTH_COMPONENT', 'UNSIGNED_INT'],
} as const;

const WRAPS = { repeat: 'REPEAT', mirror: 'MIRRORED_REPEAT', clamp: 'CLAMP_TO_EDGE' } as const;

export type Format = keyof typeof FORMATS;

/** A texture's image, or one of its mipmaps. Without pixels it is left empty. */
export interface Level {
  width: number;
  height: number;
  pixels?: Uint8Array | Float32Array;
}

/** How a texture is read. Unless it says otherwise, the nearest texel is taken and the edges go on for ever. */
export interface Sampling {
  filter?: 'NEAREST' | 'LINEAR' | 'LINEAR_MIPMAP_LINEAR';
  wrap?: Texture['wrap'];
}

/** Gives a texture its levels, the largest first. Each face of a cube gets the same ones. */
export function store<T extends Texture2D | TextureCube>(
  { gl }: Context,
  texture: T,
  format: Format,
  levels: Level[],
  { filter = 'NEAREST', wrap = 'clamp' }: Sampling = {},
): T {
  const [channels, type] = FORMATS[format];
  withBound(gl, texture, (kind) => {
    for (const face of facesOf(gl, texture)) {
      levels.forEach(({ width, height, pixels }, at) =>
        gl.texImage2D(face, at, gl[format], width, height, 0, gl[channels], gl[type], pixels ?? null),
      );
    }
    gl.texParameteri(kind, gl.TEXTURE_MIN_FILTER, gl[filter]);
    gl.texParameteri(kind, gl.TEXTURE_MAG_FILTER, filter === 'NEAREST' ? gl.NEAREST : gl.LINEAR);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(kind, axis, gl[WRAPS[wrap]]);
  });
  return texture;
}

export function renewMipmaps({ gl }: Context, texture: Texture2D | TextureCube): void {
  withBound(gl, texture, (kind) => gl.generateMipmap(kind));
}

/** The GL names of a texture's images: one, or the six of a cube. */
export function facesOf(gl: WebGL2RenderingContext, texture: Texture2D | TextureCube): GLenum[] {
  if (innerOf(texture).target === gl.TEXTURE_2D) return [gl.TEXTURE_2D];
  return [0, 1, 2, 3, 4, 5].map((face) => gl.TEXTURE_CUBE_MAP_POSITIVE_X + face);
}

/** regl has no public way to the GL object behind its texture. */
export function innerOf(texture: Texture2D | TextureCube): { target: GLenum; texture: WebGLTexture } {
  return (texture as unknown as { _texture: ReturnType<typeof innerOf> })._texture;
}

/** Binds a texture while `use` runs, and leaves the binding as regl knows it. */
function withBound(gl: WebGL2RenderingContext, texture: Texture2D | TextureCube, use: (kind: GLenum) => void): void {
  const { target: kind, texture: inner } = innerOf(texture);
  const before: unknown = gl.getParameter(kind === gl.TEXTURE_2D ? gl.TEXTURE_BINDING_2D : gl.TEXTURE_BINDING_CUBE_MAP);
  gl.bindTexture(kind, inner);
  use(kind);
  gl.bindTexture(kind, before as WebGLTexture | null);
}
