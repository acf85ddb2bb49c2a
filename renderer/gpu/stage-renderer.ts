import type { Spares } from '../common/spares';
import type { Region, Shot, Stage } from '../scene/draw-list';
import type { Canvas } from './device/canvas';
import type { Device } from './device/device';
import {
  freePart,
  freeResources,
  type LoadedPart,
  loadPart,
  loadResources,
  type Resources,
  upload,
} from './device/resources';
import { drawBars } from './passes/background-pass';
import { CubePass } from './passes/cube-pass';
import { drawMirror, mirrorDrift } from './passes/mirror-pass';
import { Finisher } from './passes/finisher';
import { type Finished, readBack } from './passes/read-back';
import { ShadowPass } from './passes/shadow-pass';
import { drawSurfaces } from './passes/surface-pass';
import type { World } from './passes/world';
import { CanvasView, widen } from './planning/canvas-view';
import { type Instance, instancesOf } from './planning/instances';
import { type PassPlan, planPass, type TriangleCuller } from './planning/pass-plan';
import { type SurfaceInputs, surfaceInputsOf } from './shader-inputs/surface-inputs';
import { cullForSoftware } from './software';

/** A cube map shows motion much smaller than the picture does, so under an open shutter it serves so many moments. */
const MOMENTS_PER_CUBE = 4;

/** Called after each step. */
export type OnStep = (step: 'shadows' | 'draw') => void;

export interface PlannedFrame {
  /** Hands the frame to the driver. It must be read before another is drawn. */
  draw: (onStep: OnStep) => void;
  /** Waits for the driver. The pixels are taken from `spares`. */
  read: (spares: Spares) => Uint8Array<ArrayBuffer>;
}

/** One shot, as far as it can be worked out without drawing. */
interface PlannedShot {
  shot: Shot;
  instances: Instance[];
  main: PassPlan;
  /** The parts that are loaded for this shot alone. */
  ownParts: LoadedPart[];
}

/** Draws the frames of one stage. This is where the passes are put in order. */
export class StageRenderer {
  private readonly resources: Resources;
  private readonly surfaces: SurfaceInputs[];
  private readonly shadows: ShadowPass;
  private readonly finisher: Finisher;
  private readonly cubes = new CubePass();
  /** Which image each animated texture holds. */
  private readonly textureKeys = new Map<number, string>();
  /** A tile is drawn with this margin, so that a blurred mirror has no seam. */
  private readonly margin: number;
  private readonly culler?: TriangleCuller;

  constructor(
    private readonly device: Device,
    private readonly stage: Stage,
  ) {
    if (device.isSoftware) this.culler = cullForSoftware;
    this.resources = loadResources(device, stage);
    this.surfaces = stage.surfaces.map((surface) => surfaceInputsOf(surface, this.resources.textures));
    this.shadows = new ShadowPass(device, this.surfaces);
    this.finisher = new Finisher(device, stage.gamma);
    this.margin = stage.surfaces.reduce((most, surface) => Math.max(most, mirrorDrift(surface, stage.picture)), 0);
    device.flush();
  }

  /** Works out what to draw, without drawing. The picture may be smaller than the stage's. */
  plan(shot: Shot, region: Region, picture = this.stage.picture): PlannedFrame {
    const { device, finisher } = this;
    if (device.isLost) device.check();
    const view = new CanvasView(picture, widen(region, this.margin, picture));
    const first = this.planShot(shot, view);
    const moments = shot.others && [shot, ...shot.others];
    let finished: Finished;
    return {
      draw: (onStep) => {
        moments?.forEach((moment, place) => {
          const canvas = this.draw(
            place === 0 ? first : this.planShot(moment, view),
            view,
            onStep,
            place % MOMENTS_PER_CUBE > 0,
          );
          finisher.addMoment(canvas, view, region, place, moments.length);
          // The driver draws this moment while the next is planned.
          device.flush();
          onStep('draw');
        });
        finished = moments
          ? finisher.finishMoments(view, region)
          : finisher.finish(this.draw(first, view, onStep), view, region);
        device.flush();
        onStep('draw');
      },
      read: (spares) => {
        const pixels = readBack(finished, spares);
        device.check();
        return pixels;
      },
    };
  }

  /** Returns when the driver has caught up. */
  wait(): void {
    this.device.wait();
  }

  free(): void {
    this.finisher.free();
    this.cubes.free();
    this.shadows.free();
    freeResources(this.resources);
  }

  private planShot(shot: Shot, view: CanvasView): PlannedShot {
    const { device, stage, resources } = this;
    const own = shot.placements.map(({ parts }) => parts?.map((part) => loadPart(device.regl, part)));
    const parts = shot.placements.map(({ meshIndex }, at) => own[at] ?? resources.parts[meshIndex]);
    const instances = instancesOf(stage, shot, parts);
    const main = planPass(instances, view.passView(shot.camera, view.whole), shot.lights, this.culler);
    return { shot, instances, main, ownParts: own.flatMap((some) => some ?? []) };
  }

  private draw(
    { shot, instances, main, ownParts }: PlannedShot,
    view: CanvasView,
    onStep: OnStep,
    keepsCubes = false,
  ): Canvas {
    const { device, stage, surfaces, resources } = this;
    const { width, height, picture } = view;
    const format = stage.gamma === 1 ? 'RGBA8' : device.linearFormat;
    const canvas = device.canvasFor({ width, height, format, isMultisampled: picture.samples > 1 });
    for (const { texture, key, image } of shot.textures ?? []) {
      if (this.textureKeys.get(texture) === key) continue;
      this.textureKeys.set(texture, key);
      upload(device, resources.textures[texture], { ...stage.textures[texture], ...image }, stage.gamma);
      // A reflection may show it, and a shadow may be cut by it.
      this.cubes.forget();
      if (stage.surfaces.some(({ maps, masks }) => [maps.opacity?.texture, masks.opacity?.texture].includes(texture)))
        this.shadows.forget();
    }
    const shadows = this.shadows.draw(shot.lights, instances);
    onStep('shadows');

    const atmosphere = shot.camera.perspective ? stage.atmosphere : undefined;
    const world: World = {
      device,
      canvas,
      stage,
      shot,
      textures: resources.textures,
      surfaces,
      instances,
      shadows,
      culler: this.culler,
      atmosphere,
    };
    const mirrors = main.seen.filter(({ part, mesh }) => part.mirror && !mesh.matte);
    const cubes = this.cubes.draw(world, mirrors.length > 0 ? instances : main.seen, keepsCubes);
    const mirrored = mirrors.flatMap((instance) => {
      const reflection = drawMirror(world, view, instance, cubes);
      return reflection ? [[instance, reflection] as const] : [];
    });
    const reflections = new Map([...cubes, ...mirrored]);
    device.into(canvas.target, view.whole, () =>
      drawSurfaces(world, { ...main, background: stage.picture.alpha ? 'none' : 'framed', reflections }),
    );
    drawBars(world, view);
    for (const [, { copy }] of mirrored) copy.free();
    ownParts.forEach(freePart);
    return canvas;
  }
}
