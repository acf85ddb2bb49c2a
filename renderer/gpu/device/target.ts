import type { Texture2D, TextureCube } from 'regl';
import type { Region } from '../../scene/draw-list';
import type { Context } from './context';
import { facesOf, type Format, innerOf, type Sampling, store } from './texture-storage';

/** A framebuffer to draw into. It owns the textures and buffers that it is given. */
export class Target {
  readonly framebuffer: WebGLFramebuffer;
  private readonly textures = new Set<Texture2D | TextureCube>();
  private readonly buffers: WebGLRenderbuffer[] = [];

  constructor(
    private readonly context: Context,
    readonly width: number,
    readonly height: number,
  ) {
    this.framebuffer = context.gl.createFramebuffer();
  }

  get whole(): Region {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  /** Whether the driver has found room for all its parts. Asking waits for the driver. */
  get isComplete(): boolean {
    return this.bound((gl) => gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE);
  }

  /** Adds a texture that takes the colours or the depths, whichever its format holds. */
  addTexture(format: Format, sampling?: Sampling): Texture2D {
    const texture = store(this.context, this.context.regl.texture(), format, [this.whole], sampling);
    this.attach(texture, format);
    return texture;
  }

  /** Adds a buffer for colours or depths that no shader reads. With 0 samples it is not multisampled. */
  addBuffer(format: Format, samples = 0): void {
    this.bound((gl) => {
      const buffer = gl.createRenderbuffer();
      this.buffers.push(buffer);
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl[format], this.width, this.height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachmentOf(gl, format), gl.RENDERBUFFER, buffer);
    });
  }

  /** Has what is drawn from now on go to a texture, or to one face of a cube. */
  attach(texture: Texture2D | TextureCube, format: Format, face = 0): void {
    this.textures.add(texture);
    const inner = innerOf(texture).texture;
    this.bound((gl) =>
      gl.framebufferTexture2D(gl.FRAMEBUFFER, attachmentOf(gl, format), facesOf(gl, texture)[face], inner, 0),
    );
  }

  /** Copies a rectangle of colours to `corner` of another target. Samples are averaged, and cannot move as they are. */
  copyTo(other: Target, { x, y, width, height }: Region, corner = { x, y }): void {
    this.bound((gl) => {
      const isScissored = gl.isEnabled(gl.SCISSOR_TEST);
      const to = [corner.x, corner.y, corner.x + width, corner.y + height] as const;
      gl.disable(gl.SCISSOR_TEST);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, other.framebuffer);
      gl.blitFramebuffer(x, y, x + width, y + height, ...to, gl.COLOR_BUFFER_BIT, gl.NEAREST);
      if (isScissored) gl.enable(gl.SCISSOR_TEST);
    });
  }

  /** Waits for the driver, and fills `data` with the bytes of a rectangle. */
  read({ x, y, width, height }: Region, data: Uint8Array): void {
    this.bound((gl) => gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data));
  }

  free(): void {
    const { gl } = this.context;
    gl.deleteFramebuffer(this.framebuffer);
    for (const buffer of this.buffers) gl.deleteRenderbuffer(buffer);
    for (const texture of this.textures) texture.destroy();
  }

  /** Binds the target while `use` runs. regl is never given a framebuffer, so it leaves that binding alone. */
  bound<T>(use: (gl: WebGL2RenderingContext) => T): T {
    const { gl } = this.context;
    const before: unknown = gl.getParameter(gl.FRAMEBUFFER_BINDING);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    try {
      return use(gl);
    } finally {
      gl.bindFramebuffer(gl.FRAMEBUFFER, before as WebGLFramebuffer | null);
    }
  }
}

function attachmentOf(gl: WebGL2RenderingContext, format: Format): GLenum {
  return format === 'DEPTH_COMPONENT24' ? gl.DEPTH_ATTACHMENT : gl.COLOR_ATTACHMENT0;
}
