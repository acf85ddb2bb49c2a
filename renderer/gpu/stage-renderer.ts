import type { Stage } from '../scene/draw-list';
import { CanvasView, widen } from './canvas-view';
import { CubePass } from './cube-pass';
import type { Device } from './device';
import { itemsOf } from './items';
import { drawMirror, mirrorDrift } from './mirror-pass';
import type { DrawRequest, PageTimes } from './protocol';
import { readBack } from './read-back';
import { freePart, freeResources, loadPart, loadResources, type Resources } from './resources';
import { ShadowPass } from './shadow-pass';
import { drawSurfaces } from './surface-pass';
import { type SurfaceVariant, variantOf } from './surface-variant';
import { cull } from './visibility';
import type { World } from './world';

/** Draws the frames of one stage. This is where the passes are put in order. */
export class StageRenderer {
  private readonly resources: Resources;
  private readonly variants: SurfaceVariant[];
  private readonly shadows: ShadowPass;
  private readonly cubes = new CubePass();
  /** A tile is drawn with this margin, so that a blurred mirror has no seam. */
  private readonly margin: number;

  constructor(
    private readonly device: Device,
    private readonly stage: Stage,
  ) {
    this.resources = loadResources(device.regl, stage);
    this.variants = stage.surfaces.map((surface) => variantOf(surface, this.resources.textures));
    this.shadows = new ShadowPass(device, this.variants);
    this.margin = stage.surfaces.reduce((most, surface) => Math.max(most, mirrorDrift(surface, stage.picture)), 0);
    device.check();
  }

  /** The pixels are valid until the next draw. `lap` is called after each step. */
  draw({ shot, region }: DrawRequest, lap: (step: keyof PageTimes) => void): Uint8Array<ArrayBuffer> {
    const { device, stage, variants, resources } = this;
    const { regl } = device;
    const view = new CanvasView(stage.picture, widen(region, this.margin, stage.picture));
    device.resize(view.width, view.height);
    const ownParts = shot.placements.map(({ parts }) => parts?.map((part) => loadPart(regl, part)));
    const items = itemsOf(
      stage,
      shot,
      shot.placements.map(({ model }, at) => ownParts[at] ?? resources.parts[model]),
    );
    const lens = view.lens(shot.eye, view.whole);
    const sightings = cull(items, lens);
    lap('prepare');

    const shadows = this.shadows.draw(shot.lamps, items);
    lap('shadows');

    const atmosphere = shot.eye.perspective ? stage.atmosphere : undefined;
    const world: World = { device, stage, shot, textures: resources.textures, variants, items, shadows, atmosphere };
    const seen = sightings.map(({ item }) => item);
    const mirrors = seen.filter(({ part, model }) => part.mirror && !model.matte);
    const cubes = this.cubes.draw(world, mirrors.length > 0 ? items : seen);
    const mirrored = mirrors.flatMap((item) => {
      const reflection = drawMirror(world, view, item, cubes);
      return reflection ? [[item, reflection] as const] : [];
    });
    const reflections = new Map([...cubes, ...mirrored]);
    device.into(null, view.whole, () => {
      drawSurfaces(world, {
        lens,
        sightings,
        pixels: view.pixels(view.whole),
        backdrop: stage.picture.alpha ? 'none' : 'framed',
        reflections,
      });
    });
    lap('draw');

    const pixels = readBack(regl, view, region);
    for (const [, { texture }] of mirrored) texture.destroy();
    for (const parts of ownParts) parts?.forEach(freePart);
    device.check();
    lap('readBack');
    return pixels;
  }

  /** Returns when the driver has caught up. */
  wait(): void {
    this.device.wait();
  }

  free(): void {
    this.cubes.free();
    this.shadows.free();
    freeResources(this.resources);
  }
}
