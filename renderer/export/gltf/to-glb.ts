import { Document, KHRLightsPunctual, KHRMaterialsSpecular, KHRTextureTransform, WebIO } from '#gltf-library';
import { version } from '#package';
import { UsageError } from '../../formats/failure';
import type { LoadedJob } from '../../input/job';
import { interruptibly } from '../../system/interruptible';
import { rateOf } from '../movies/movies';
import { Animator } from './motion/animator';
import { cameraNode } from './nodes/cameras';
import { Hierarchy } from './nodes/hierarchy';
import { headlightNode, lightNode } from './nodes/lights';
import { lossesOf } from './losses';
import { MaterialWriter } from './materials/materials';
import { objectNodes } from './nodes/objects';
import { type Motion, recordMotion } from './motion/record-motion';
import { probeFrames } from './nodes/probes';

/** A job as a binary glTF file, and a note on what that could not carry. It needs no browser. */
export async function toGlb(job: LoadedJob, given?: number): Promise<{ glb: Uint8Array; note?: string }> {
  const fps = rateOf(job, given);
  if (!(fps > 0 && fps < Infinity)) throw new UsageError('the frames a second must be a number above 0');
  const { stage, shotAt } = job.staging();
  const document = new Document();
  document.getRoot().getAsset().generator = `3dsvue ${version}`;
  const materials = new MaterialWriter(document, stage);
  const motion = interruptibly(() => recordMotion(job));
  interruptibly(() => addScene(document, job, motion, materials, new Animator(document, motion.times, fps)));
  await materials.images.encode();
  const glb = await new WebIO()
    .registerExtensions([KHRLightsPunctual, KHRMaterialsSpecular, KHRTextureTransform])
    .writeBinary(document);

  const { ambient, textures } = shotAt(job.selection[0].index);
  const losses = lossesOf(stage, motion, {
    ambient,
    hasAnimatedMaps: textures !== undefined,
    hasTintedMaps: materials.images.hasTints,
  });
  return { glb, note: losses.length > 0 ? `glTF cannot carry ${losses.join('; ')}` : undefined };
}

function addScene(
  document: Document,
  job: LoadedJob,
  { times, meshes, parents, cameras, lights }: Motion,
  materials: MaterialWriter,
  animator: Animator,
): void {
  const { bindings, gamma, isLeftOut, animation } = job.animated.bound;
  const probes = probeFrames(job, times);
  const eyes = cameras.map((camera) => cameraNode(document, camera, probes, animator));
  if (!bindings.isLit && !isLeftOut('headlight')) eyes[0].addChild(headlightNode(document));
  // A matte object only hides others, so drawing it would add something that the picture lacks.
  const objects = meshes.flatMap((one) =>
    one.mesh.matte ? [] : objectNodes(document, one, bindings, materials, animator),
  );
  const hierarchy = new Hierarchy(document, animator, animation.keyframes?.links ?? []);
  hierarchy.placeAll(objects, parents);
  const lamps = lights.flatMap((light) => lightNode(document, light, gamma, probes, animator) ?? []);
  const nodes = [...eyes, ...lamps, ...hierarchy.roots];
  document
    .getRoot()
    .setDefaultScene(nodes.reduce((scene, node) => scene.addChild(node), document.createScene('Scene')));
}
