import type { View } from '../formats/values';
import { boundsOf } from './animation/bounds';
import { standViewUp } from './animation/stand-up';
import { type BoundScene, cameraFor, pose, viewAspectOf } from './bound-scene';
import type { Box } from './math/box';
import { follow } from './views/follow';
import { frameBox } from './views/framing';
import type { ViewSource } from './views/view-chooser';
import { meanProbe, type Probe, type ProbedFrame, probeView } from './views/view-probe';

/** The views that a scene offers. Without `mayProbe`, none is tried out, as for a scene with errors. */
export function viewSourceOf(bound: BoundScene, mayProbe: boolean): ViewSource {
  const { scene, input, animation, bindings, keyframes } = bound;
  const [aspect, { aliases }] = [viewAspectOf(input), input];
  const upright = (view: View): View => (input.up === 'y' ? standViewUp(view) : view);
  const saved = scene.defaultView;
  let bounds: Box | undefined;
  let samples: ProbedFrame[] | undefined;
  const probe = (view: View): Probe =>
    meanProbe((samples ??= sampleFrames(bound)).map((frame) => probeView(frame, cameraFor(bound, view))));
  return {
    scene,
    file: input.sceneFile,
    editorView: saved && saved.kind !== 'named' && saved.width > 0 ? upright(saved) : undefined,
    cameraAt: (camera, number) => upright(keyframes.cameraAt(camera, animation.heldAt ?? number)),
    frame: (kind, side) => frameBox(kind, (bounds ??= boundsOf(animation, bindings)), aspect, side),
    follow: (name) => follow(aliases?.get(name.toLowerCase()) ?? name, scene, animation, bindings, aspect),
    lead: input.lead,
    probe: mayProbe && !input.isPreview ? probe : undefined,
  };
}

/** The first, middle and last frame. */
function sampleFrames(bound: BoundScene): ProbedFrame[] {
  const { ids, frameAt } = bound.animation;
  const indices = new Set(ids.length > 0 ? [0, ids.length >> 1, ids.length - 1] : []);
  return [...indices].map((index) => pose(bound, frameAt(index)));
}
