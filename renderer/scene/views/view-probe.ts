import type { Colour } from '../../formats/values';
import type { Camera, Light } from '../draw-list';
import { dot, length, normalize, RADIANS, subtract } from '../math/vectors';
import { FaceBuffer, type Hit, type PosedObject } from './face-buffer';

/** A frame's objects and lights, as far as a probe needs them. */
export interface ProbedFrame {
  objects: PosedObject[];
  ambient: Colour;
  lightsFor: (camera: Camera) => Light[];
}

/** What a view would show. All but `light` are shares from 0 to 1. */
export interface Probe {
  /** The share of the picture that drawn faces cover. */
  covered: number;
  /** The share of the faces that have a corner within the picture. */
  inView: number;
  /** The share of the picture's width or height that those corners span, whichever is larger. */
  span: number;
  /** The mean light on what is covered, where 1 is full. Shadows and the materials' colours are left out. */
  light: number;
}

const SIDE = 48;

/** Draws a frame very coarsely without a browser, to tell a view that shows something from one that does not. */
export function probeView(frame: ProbedFrame, camera: Camera, allTwoSided = false): Probe {
  const buffer = facesSeen(frame, camera, allTwoSided);
  const lights = frame.lightsFor(camera);
  let [hits, light] = [0, 0];
  for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
    const hit = buffer.hitAt(pixel);
    if (hit) [hits, light] = [hits + 1, light + lightAt(hit, lights, frame.ambient)];
  }
  const [left, bottom, right, top] = buffer.extent;
  return {
    covered: hits / (SIDE * SIDE),
    inView: buffer.inView / (buffer.faceCount || 1),
    span: Math.max(right - left, top - bottom, 0) / 2,
    light: light / (hits || 1),
  };
}

export function facesSeen({ objects }: ProbedFrame, camera: Camera, allTwoSided = false): FaceBuffer {
  const buffer = new FaceBuffer(camera, SIDE, SIDE);
  for (const object of objects) if (!object.mesh.matte) buffer.draw(object, allTwoSided);
  return buffer;
}

export function meanProbe(probes: Probe[]): Probe {
  const mean = (valueOf: (probe: Probe) => number): number =>
    probes.reduce((sum, probe) => sum + valueOf(probe), 0) / (probes.length || 1);
  const covered = mean((probe) => probe.covered);
  const light = mean((probe) => probe.light * probe.covered) / (covered || 1);
  return { covered, inView: mean((probe) => probe.inView), span: mean((probe) => probe.span), light };
}

/** From 0 to 1, without shadows or the material's colours. */
export function lightAt({ point, normal, meshIndex, material }: Hit, lights: Light[], ambient: Colour): number {
  const glows = material.selfIllumination > 0 || Boolean(material.maps.reflection ?? material.maps.selfIllumination);
  let light = glows ? 1 : Math.max(...ambient);
  for (const { position, colour, range, spot, excludes } of lights) {
    const toLight = subtract(position, point);
    const isOutside =
      spot && !spot.overshoot && -dot(normalize(toLight), spot.camera.forward) < Math.cos((spot.falloff * RADIANS) / 2);
    if (isOutside || excludes.includes(meshIndex) || (range && length(toLight) > range[1])) continue;
    light += Math.max(...colour, 0) * Math.max(dot(normal, normalize(toLight)), 0);
  }
  return Math.min(light, 1);
}
