import createRegl from 'regl';
import type { DrawCommand, DrawConfig, Framebuffer, Regl, Texture2D, TextureCube } from 'regl';
import type { Image, Region } from '../../scene/draw-list';
import { combine, type ShaderInput, type ShaderName, shaderSource, type Uniforms } from '../shaders/programs';
import { kindOfDriver } from './driver-kind';

/** A command that takes its uniforms from `this`, so that regl sets them once for a whole batch of draws. */
type Command = (this: Uniforms, draws: object[]) => void;

const EXTENSIONS = [
  'angle_instanced_arrays',
  'oes_element_index_uint',
  'oes_standard_derivatives',
  'oes_texture_float',
  'webgl_color_buffer_float',
  'webgl_depth_texture',
];

/** On Direct3D, which has a software driver too, ANGLE adds this many varyings of its own that its reported limit includes. */
const ANGLE_VARYINGS = 4;

/** One WebGL context, and the programs compiled for it. It outlives stages, so a program is compiled only once. */
export class Device {
  readonly regl: Regl;
  /** The driver draws on the CPU. */
  readonly isSoftware: boolean;
  /** Covers the viewport. */
  readonly screen: DrawConfig;
  private readonly commands = new Map<string, DrawCommand>();
  private readonly canvas = document.createElement('canvas');
  private readonly gl: WebGLRenderingContext;
  private readonly varyings?: number;
  private fence?: Framebuffer;
  private readonly scope: DrawCommand;
  private viewport: Region = { x: 0, y: 0, width: 1, height: 1 };

  constructor(multisample: boolean) {
    this.canvas.width = this.canvas.height = 1;
    const gl = this.canvas.getContext('webgl', {
      antialias: multisample,
      preserveDrawingBuffer: true,
      powerPreference: 'high-performance',
    });
    if (!gl) throw new Error('the browser has no WebGL');
    if (multisample && Number(gl.getParameter(gl.SAMPLES)) < 4)
      throw new Error('the GL driver has no 4x multisampling');
    this.gl = gl;
    // regl would let a lost context be restored, but with every buffer and texture empty. So it is never told.
    this.canvas.addEventListener('webglcontextlost', (event) => event.stopImmediatePropagation());
    this.regl = createRegl({ gl, extensions: EXTENSIONS });
    this.isSoftware = kindOfDriver(this.driver) !== 'hardware';
    if (this.isSoftware)
      this.varyings = this.regl.limits.maxVaryingVectors - (/direct3d/i.test(this.driver) ? ANGLE_VARYINGS : 0);
    const prop = (name: string): never => this.regl.prop<Uniforms, string>(name) as never;
    this.scope = this.regl({
      framebuffer: prop('framebuffer'),
      viewport: prop('viewport'),
      scissor: { enable: true, box: prop('viewport') },
    });
    this.screen = {
      attributes: { corner: this.regl.buffer([-1, -1, 3, -1, -1, 3]) },
      count: 3,
      depth: { enable: false },
    };
  }

  get driver(): string {
    const info = this.gl.getExtension('WEBGL_debug_renderer_info');
    return String(this.gl.getParameter(info ? info.UNMASKED_RENDERER_WEBGL : this.gl.RENDERER));
  }

  /** Once true, always true. */
  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  resize(width: number, height: number): void {
    const { canvas, gl } = this;
    if (canvas.width === width && canvas.height === height) return;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    this.check();
    if (gl.drawingBufferWidth !== width || gl.drawingBufferHeight !== height)
      throw new Error(`the GL driver has no room for ${width}x${height} pixels`);
    this.regl.poll();
  }

  /** Runs a shader over `draws`. `state` is asked for once, so the inputs' defines must determine it. */
  run(name: ShaderName, inputs: (ShaderInput | undefined)[], state: () => DrawConfig, draws: object[] = [{}]): void {
    const { variant, uniforms } = combine(inputs, this.varyings);
    const key = name + variant.vert + variant.frag;
    let command = this.commands.get(key);
    if (!command) {
      // The driver can draw what it has while this compiles.
      this.flush();
      const getters = Object.keys(uniforms).map(
        (uniform) =>
          [
            uniform,
            function (this: Uniforms) {
              return this[uniform];
            },
          ] as const,
      );
      command = this.regl({ ...shaderSource(name, variant), ...state(), uniforms: Object.fromEntries(getters) });
      this.commands.set(key, command);
    }
    (command as Command).call(uniforms, draws);
  }

  /** Runs `draw` with a rectangle of `framebuffer`, or of the canvas, as the only place to draw and clear. */
  into(framebuffer: Framebuffer | null, viewport: Region, draw: () => void): void {
    this.viewport = viewport;
    this.scope({ framebuffer, viewport }, draw);
  }

  /** What the viewport holds so far, with its corner and 1 / its size. The caller frees the texture. */
  copyViewport(): { texture: Texture2D; frame: number[] } {
    const { x, y, width, height } = this.viewport;
    const texture = this.regl.texture({ ...this.viewport, copy: true, min: 'linear', mag: 'linear' });
    return { texture, frame: [x, y, 1 / width, 1 / height] };
  }

  /** Copies a rectangle of what is being drawn into to the corner of a texture. regl can only copy from and to the same place. */
  copyInto(texture: Texture2D, { x, y, width, height }: Region): void {
    const { gl } = this;
    this.regl.poll();
    this.withBound(texture, gl.TEXTURE_2D, gl.TEXTURE_BINDING_2D, () =>
      gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, x, y, width, height),
    );
  }

  /** regl makes mipmaps only on upload. */
  renewMipmaps(cube: TextureCube): void {
    const { gl } = this;
    this.withBound(cube, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_BINDING_CUBE_MAP, () =>
      gl.generateMipmap(gl.TEXTURE_CUBE_MAP),
    );
  }

  /** regl takes ready-made mipmaps only for a square. `levels` starts at half the size. */
  addMipmaps(texture: Texture2D, levels: Image[]): void {
    const { gl } = this;
    this.withBound(texture, gl.TEXTURE_2D, gl.TEXTURE_BINDING_2D, () => {
      levels.forEach(({ width, height, pixels }, at) =>
        gl.texImage2D(gl.TEXTURE_2D, at + 1, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels),
      );
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    });
  }

  /** Lets the driver start on what was asked for so far. */
  flush(): void {
    this.gl.flush();
  }

  /** Returns when all that was asked for so far is drawn. Chromium's `finish()` does not wait. */
  wait(): void {
    const framebuffer = (this.fence ??= this.regl.framebuffer({ radius: 1, depthStencil: false }));
    this.regl.clear({ framebuffer, color: [0, 0, 0, 0] });
    this.regl.read({ framebuffer });
  }

  /** A lost context draws nothing and says nothing, so a frame counts only after this. */
  check(): void {
    if (this.isLost) throw new Error('the GL context was lost');
    const error = this.gl.getError();
    if (error) throw new Error(`the GL driver reported error 0x${error.toString(16)}`);
  }

  /** Goes round regl, and leaves the binding as regl knows it. */
  private withBound(texture: Texture2D | TextureCube, target: GLenum, binding: GLenum, use: () => void): void {
    const { gl } = this;
    const bound = gl.getParameter(binding) as WebGLTexture | null;
    gl.bindTexture(target, (texture as unknown as { _texture: { texture: WebGLTexture } })._texture.texture);
    use();
    gl.bindTexture(target, bound);
  }
}
