import type { Spares } from '../common/spares';
import type { Region, Shot, Stage } from '../scene/draw-list';
import type { Canvas } from './device/canvas';
import type { Device } from './device/device';
import { freePart, freeResources, loadPart, loadResources, type Resources, upload } from './device/resources';
import { CubePass } from './passes/cube-pass';
import { drawMirror, mirrorDrift } from './passes/mirror-pass';
import { type Finished, Finisher, readBack } from './passes/read-back';
import { ShadowPass } from './passes/shadow-pass';
import { drawSurfaces } from './passes/surface-pass';
import type { World } from './passes/world';
import { CanvasView, widen } from './planning/canvas-view';
import { type Instance, instancesOf } from './planning/instances';
import { type PassPlan, planPass, type TriangleCuller } from './planning/pass-plan';
import { type SurfaceInputs, surfaceInputsOf } from './shader-inputs/surface-inputs';
import { cullForSoftware } from './software';

/** Called after each step. */
export type Lap = (step: 'shadows' | 'draw') => void;

export interface PlannedFrame {
  /** Hands the frame to the driver. It must be read before another is drawn. */
  draw: (lap: Lap) => void;
  /** Waits for the driver. The pixels are taken from `spares`. */
  read: (spares: Spares) => Uint8Array<ArrayBuffer>;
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
    const { device, stage, resources } = this;
    if (device.isLost) device.check();
    const view = new CanvasView(picture, widen(region, this.margin, picture));
    const ownParts = shot.placements.map(({ parts }) => parts?.map((part) => loadPart(device.regl, part)));
    const instances = instancesOf(
      stage,
      shot,
      shot.placements.map(({ meshIndex }, at) => ownParts[at] ?? resources.parts[meshIndex]),
    );
    const main = planPass(instances, view.passView(shot.camera, view.whole), shot.lights, this.culler);
    let finished: Finished;
    return {
      draw: (lap) => {
        finished = this.finisher.finish(this.draw(shot, view, instances, main, lap), view, region);
        device.flush();
        lap('draw');
      },
      read: (spares) => {
        const pixels = readBack(finished, spares);
        for (const parts of ownParts) parts?.forEach(freePart);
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

  private draw(shot: Shot, view: CanvasView, instances: Instance[], main: PassPlan, lap: Lap): Canvas {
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
    lap('shadows');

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
    const cubes = this.cubes.draw(world, mirrors.length > 0 ? instances : main.seen);
    const mirrored = mirrors.flatMap((instance) => {
      const reflection = drawMirror(world, view, instance, cubes);
      return reflection ? [[instance, reflection] as const] : [];
    });
    const reflections = new Map([...cubes, ...mirrored]);
    device.into(canvas.target, view.whole, () =>
      drawSurfaces(world, { ...main, background: stage.picture.alpha ? 'none' : 'framed', reflections }),
    );
    for (const [, { copy }] of mirrored) copy.free();
    return canvas;
  }
}
