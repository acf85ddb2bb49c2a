import type { DrawCommand, DrawConfig, Regl } from 'regl';
import type { Region } from '../../scene/draw-list';
import { combine, type ShaderInput, type ShaderName, shaderSource, type Uniforms } from '../shaders/programs';
import { Canvas, CANVAS_SAMPLES, type CanvasPlan } from './canvas';
import { type Context, createContext } from './context';
import { kindOfDriver } from './driver-kind';
import { Target } from './target';
import type { Format } from './texture-storage';

/** A command that takes its uniforms from `this`, so that regl sets them once for a whole batch of draws. */
type Command = (this: Uniforms, draws: object[]) => void;

/** On Direct3D, which has a software driver too, ANGLE adds this many varyings of its own that its reported limit includes. */
const ANGLE_VARYINGS = 4;

/** One WebGL context, and the programs compiled for it. It outlives stages, so a program is compiled only once. */
export class Device implements Context {
  readonly gl: WebGL2RenderingContext;
  readonly regl: Regl;
  /** The driver draws on the CPU. */
  readonly isSoftware: boolean;
  /** The format for linear light that is raised to a gamma later. With eight bits it would show bands in the dark. */
  readonly linearFormat: Format;
  /** The format for a sum of many pictures, in which half floats would lose a level or two. */
  readonly sumFormat: Format;
  /** The vertices that cover the whole viewport. */
  readonly screen: DrawConfig;
  private readonly commands = new Map<string, DrawCommand>();
  private readonly varyings?: number;
  private readonly scope: DrawCommand;
  private canvas?: Canvas;
  private fence?: Target;

  constructor() {
    ({ gl: this.gl, regl: this.regl } = createContext());
    this.isSoftware = kindOfDriver(this.driver) !== 'hardware';
    if (this.isSoftware)
      this.varyings = this.regl.limits.maxVaryingVectors - (/direct3d/i.test(this.driver) ? ANGLE_VARYINGS : 0);
    this.linearFormat = linearFormatOf(this.gl, kindOfDriver(this.driver) === 'reference');
    this.sumFormat = this.gl.getExtension('EXT_float_blend') ? 'RGBA32F' : 'RGBA16F';
    const viewport = this.regl.prop<{ viewport: Region }, 'viewport'>('viewport');
    this.scope = this.regl({ viewport, scissor: { enable: true, box: viewport } });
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

  /** Whether the context is lost. A lost context is never restored. */
  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  /** The device has one canvas, which is kept for as long as the same kind is asked for. */
  canvasFor(plan: CanvasPlan): Canvas {
    if (this.canvas && JSON.stringify(this.canvas.plan) === JSON.stringify(plan)) return this.canvas;
    this.canvas?.free();
    this.canvas = undefined;
    const canvas = new Canvas(this, plan);
    if (canvas.target.isComplete) return (this.canvas = canvas);
    canvas.free();
    this.check();
    throw new Error(`the GL driver has no room for ${plan.width}x${plan.height} pixels`);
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

  /** Runs `draw` with a rectangle of `target` as the only place to draw and clear. */
  into(target: Target, viewport: Region, draw: () => void): void {
    target.bound(() => this.scope({ viewport }, draw));
  }

  /** Lets the driver start on what was asked for so far. */
  flush(): void {
    this.gl.flush();
  }

  /** Returns when all that was asked for so far is drawn. Chromium's `finish()` does not wait. */
  wait(): void {
    if (!this.fence) (this.fence = new Target(this, 1, 1)).addBuffer('RGBA8');
    this.into(this.fence, this.fence.whole, () => this.regl.clear({ color: [0, 0, 0, 0] }));
    this.fence.read(this.fence.whole, new Uint8Array(4));
  }

  /** A lost context draws nothing and says nothing, so a frame counts only after this. */
  check(): void {
    if (this.isLost) throw new Error('the GL context was lost');
    const error = this.gl.getError();
    if (error) throw new Error(`the GL driver reported error 0x${error.toString(16)}`);
  }
}

/**
 * Half floats are exact enough, but SwiftShader converts them slowly, and takes a quarter of the time with whole ones.
 * A driver that can multisample neither gets sRGB bytes, with which a colour may be off by a level or two.
 */
function linearFormatOf(gl: WebGL2RenderingContext, isSwiftShader: boolean): Format {
  const hasWhole = isSwiftShader && gl.getExtension('EXT_float_blend') && gl.getExtension('OES_texture_float_linear');
  const formats: Format[] = hasWhole ? ['RGBA32F', 'RGBA16F'] : ['RGBA16F'];
  const canMultisample = (format: Format): boolean =>
    (gl.getInternalformatParameter(gl.RENDERBUFFER, gl[format], gl.SAMPLES) as Int32Array).includes(CANVAS_SAMPLES);
  return formats.find(canMultisample) ?? 'SRGB8_ALPHA8';
}
