import { Document, KHRLightsPunctual, KHRMaterialsSpecular, KHRTextureTransform, WebIO } from '#gltf-library';
import { version } from '#package';
import { UsageError } from '../../formats/failure';
import type { LoadedJob } from '../../input/job';
import { interruptibly } from '../../system/interruptible';
import { DEFAULT_FPS } from '../movies/movies';
import { Animator } from './animator';
import { cameraNode } from './cameras';
import { headlightNode, lightNode } from './lights';
import { lossesOf } from './losses';
import { Wardrobe } from './materials';
import { objectNodes } from './objects';
import { type Motion, recordMotion } from './record-motion';
import { survey } from './survey';

/** A job as a binary glTF file, and a note on what that could not carry. It needs no browser. */
export async function toGlb(job: LoadedJob, fps = job.fps ?? DEFAULT_FPS): Promise<{ glb: Uint8Array; note?: string }> {
  if (!(fps > 0 && fps < Infinity)) throw new UsageError('the frames a second must be a number above 0');
  const { stage, shotAt } = job.staging();
  const document = new Document();
  document.getRoot().getAsset().generator = `3dsvue ${version}`;
  const wardrobe = new Wardrobe(document, stage);
  const motion = interruptibly(() => recordMotion(job));
  interruptibly(() => addScene(document, job, motion, wardrobe, new Animator(document, motion.frameCount, fps)));
  await wardrobe.encodeImages();
  const glb = await new WebIO()
    .registerExtensions([KHRLightsPunctual, KHRMaterialsSpecular, KHRTextureTransform])
    .writeBinary(document);

  const { ambient, textures } = shotAt(job.selection[0].index);
  const losses = lossesOf(stage, motion, { ambient, hasAnimatedMaps: textures !== undefined });
  return { glb, note: losses.length > 0 ? `glTF cannot carry ${losses.join('; ')}` : undefined };
}

function addScene(
  document: Document,
  job: LoadedJob,
  { casts, cameras, lights }: Motion,
  wardrobe: Wardrobe,
  animator: Animator,
): void {
  const { bindings, gamma, isLeftOut } = job.animated.bound;
  const glimpses = survey(job);
  const eyes = cameras.map((camera) => cameraNode(document, camera, glimpses, animator));
  if (!bindings.isLit && !isLeftOut('headlight')) eyes[0].addChild(headlightNode(document));
  const nodes = [
    ...eyes,
    ...lights.flatMap((light) => lightNode(document, light, gamma, glimpses, animator) ?? []),
    // A matte object only hides others, so drawing it would add something that the picture lacks.
    ...casts
      .filter(({ mesh }) => !mesh.matte)
      .flatMap((cast) => objectNodes(document, cast, bindings, wardrobe, animator)),
  ];
  document
    .getRoot()
    .setDefaultScene(nodes.reduce((scene, node) => scene.addChild(node), document.createScene('Scene')));
}
