import { type Document, KHRLightsPunctual, type Node } from '#gltf-library';
import type { Light } from '../../../scene/draw-list';
import { length, RADIANS, scale, subtract } from '../../../scene/math/vectors';
import { lightAt } from '../../../scene/views/view-probe';
import type { Animator } from '../motion/animator';
import { eyeMatrix, placeMatrix } from '../values/axes';
import { gltfColour, heldToOne } from '../values/colours';
import type { FrameProbe } from './probes';
import type { Timeline } from '../motion/timeline';

/** With so many lux, a white surface that faces a light is drawn white. */
const WHITE_LUX = Math.PI;

/** A light's node, with its settings from the frame in which it is brightest. Undefined if it never gives any light. */
export function lightNode(
  document: Document,
  timeline: Timeline<Light>,
  gamma: number,
  probes: FrameProbe[],
  animator: Animator,
): Node | undefined {
  const brightest = timeline.values.reduce((one, other) =>
    Math.max(...other.colour) > Math.max(...one.colour) ? other : one,
  );
  const { name, spot, range } = brightest;
  const colour = gltfColour(brightest.colour, gamma);
  const strength = Math.max(...colour);
  if (!(strength > 0)) return undefined;
  const samples = timeline.sampled(animator.sampleCount);
  const distance = litDistance(samples, probes);
  const extension = document.createExtension(KHRLightsPunctual);
  const light = extension
    .createLight(name)
    .setType(spot && !spot.overshoot ? 'spot' : 'point')
    .setColor(heldToOne(scale(colour, 1 / strength)))
    .setIntensity(WHITE_LUX * strength * distance ** 2)
    .setRange(range && range[1] > 0 ? range[1] : null);
  if (spot) light.setInnerConeAngle((spot.hotspot * RADIANS) / 2).setOuterConeAngle((spot.falloff * RADIANS) / 2);
  const matrices = samples.map((one) => (one.spot ? eyeMatrix(one.spot.camera) : placeMatrix(one.position)));
  return animator.move(document.createNode(name).setExtension(extension.extensionName, light), matrices, distance);
}

/** Makes the light of a scene that has none. As a child of the camera, it shines where that looks. */
export function headlightNode(document: Document): Node {
  const extension = document.createExtension(KHRLightsPunctual);
  const light = extension.createLight('headlight').setType('directional').setIntensity(WHITE_LUX);
  return document.createNode('headlight').setExtension(extension.extensionName, light);
}

/**
 * 3D Studio's lights do not fade with distance, and glTF's do. So a light is made right at one distance: the median
 * of those to the points in view that it reaches.
 */
function litDistance(samples: Light[], probes: FrameProbe[]): number {
  const [lit, all]: number[][] = [[], []];
  for (const { sample, hits } of probes) {
    const light = samples[sample] ?? samples[0];
    for (const hit of hits) {
      const distance = length(subtract(hit.point, light.position));
      all.push(distance);
      if (lightAt(hit, [light], [0, 0, 0]) > 0) lit.push(distance);
    }
  }
  const distances = (lit.length > 0 ? lit : all).sort((a, b) => a - b);
  return distances[distances.length >> 1] || length(samples[0].position) || 1;
}
