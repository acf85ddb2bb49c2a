import type { CameraView, Vec3, View } from '../../formats/values';
import { viewLine } from '../../formats/vue/write-vue';
import { quoted } from '../../system/shell';
import type { Camera } from '../draw-list';
import { type Box, boxOfFaces, centreOf, emptyBox, includeBox, isEmpty, reachOf, transformBox } from '../math/box';
import { add, length, subtract } from '../math/vectors';
import { frameBox } from './framing';
import { DIM } from './view-chooser';
import { type Probe, type ProbedFrame, probeView } from './view-probe';

/** A frame that shows little, and what is known about it. */
export interface EmptyFrame extends ProbedFrame {
  view: View;
  cameraOf: (view: View) => Camera;
  /** The scene's own cameras, as they are in this frame. */
  cameras: { name: string; view: View }[];
  /** The share of its pixels that are neither background nor nearly black. Unknown before a background that varies. */
  shown?: number;
  /** How many objects the scene hides. */
  hidden: number;
  hasAtmosphere: boolean;
}

/** Less of the picture than this is a speck. */
const SPECK = 0.004;
/** Where less than this share of what is covered can be seen, the picture is nearly black. */
export const FAINT = 0.1;
/** A picture of which this much can be seen shows something, however much around it is black. */
const PLAIN_TO_SEE = 0.015;
const MOST_CAMERAS_TRIED = 16;
const WIDE_LENS = 24;
const MOST_LIGHTS_TRIED = 4;

/** Why a frame is empty or nearly black, and the option to try. Undefined if it is neither. */
export function explainEmptiness(frame: EmptyFrame): string | undefined {
  const { hidden, objects, shown } = frame;
  const camera = frame.cameraOf(frame.view);
  const { covered, inView, light } = probeView(frame, camera);
  // A probe takes wire for solid faces, which cover far more.
  const hasWire = objects.some(({ groups }) => groups.some(({ material }) => material.wire));
  const least = Math.min(hasWire ? SPECK : PLAIN_TO_SEE, FAINT * covered);
  if (covered >= SPECK ? (shown ?? 1) >= least : (shown ?? 0) >= SPECK) return undefined;

  const bothSides = probeView(frame, camera, true);
  if (hidden > 0 && (objects.length === 0 || (covered < SPECK && hidden > objects.length)))
    return `empty, likely because ${hidden} ${hidden === 1 ? 'object is' : 'objects are'} hidden; try --hidden`;
  const box = boxOfFrame(frame);
  if (isEmpty(box)) return 'empty, since no object is drawn; inspect lists those that there are';
  if (bothSides.covered > 3 * covered + SPECK && bothSides.light > DIM)
    return 'empty, likely because the faces in view are facing away; try --two-sided';
  if (covered < SPECK) {
    const cause = inView < 0.5 ? 'the objects are out of view' : 'the objects are very small in the view';
    const framing = viewOption(frameBox('camera', box, camera.halfWidth / camera.halfHeight));
    // A camera that shows only a speck, or something dim, is still likelier to be what the author meant.
    const fainter = bestCamera(frame, (other) => other.covered > 2 * covered || (inView === 0 && other.inView > 0));
    const remedy = betterCamera(frame) ?? (fainter ? `${fainter}, which shows a little, or ${framing}` : framing);
    return `empty, likely because ${cause}; try ${remedy}`;
  }
  if (light < DIM) {
    const remedy = betterCamera(frame) ?? litView(frame, camera, box) ?? '--background "#808080" to see the outlines';
    return `nearly black, likely because what is in view is unlit: the lights are behind it, inside it or too weak; try ${remedy}`;
  }
  if (frame.lightsFor(camera).some(({ spot }) => spot?.shadow))
    return 'nearly black, likely because what is in view is unlit, lying in shadow; try --no-shadows';
  if (frame.hasAtmosphere && camera.perspective)
    return 'nearly empty, likely because the fog or distance cue hides all; try --view user, which is drawn without it';
  return 'nearly black, likely because the materials are dark or clear; try --gamma 2.2, or --background "#808080"';
}

function boxOfFrame({ objects }: ProbedFrame): Box {
  const box = emptyBox();
  for (const { mesh, matrix } of objects)
    if (mesh.faces.length > 0) includeBox(box, transformBox(boxOfFaces(mesh.vertices, mesh.faces), matrix));
  return box;
}

/** The option for the scene's own camera that shows most, if any shows enough. */
function betterCamera(frame: EmptyFrame): string | undefined {
  return bestCamera(frame, ({ covered, light }) => covered > 2 * SPECK && light > DIM);
}

function bestCamera(frame: EmptyFrame, isEnough: (probe: Probe) => boolean): string | undefined {
  const [best] = frame.cameras
    .slice(0, MOST_CAMERAS_TRIED)
    .map(({ name, view }) => ({ name, ...probeView(frame, frame.cameraOf(view)) }))
    .filter(isEnough)
    .sort((a, b) => b.covered * b.light - a.covered * a.light || b.covered - a.covered || b.span - a.span);
  return best && `--camera ${quoted(best.name) ?? 'NAME'}`;
}

/** All that a light sees is lit, so this looks from one, if that shows anything. */
function litView(frame: EmptyFrame, camera: Camera, box: Box): string | undefined {
  const [centre, radius] = [centreOf(box), length(reachOf(box))];
  for (const twoSided of [false, true]) {
    for (const { position, spot } of frame.lightsFor(camera).slice(0, MOST_LIGHTS_TRIED)) {
      const distance = length(subtract(centre, position));
      const aside: Vec3 = add(position, [1, 1, -0.5], radius);
      const target = spot ? add(position, spot.camera.forward, radius) : distance > radius / 10 ? centre : aside;
      // From afar, a lens that the scene just fills.
      const focal = Math.max(WIDE_LENS, (15 * distance) / radius);
      const view: CameraView = { kind: 'camera', position, target, roll: 0, focal };
      const { covered, light } = probeView(frame, frame.cameraOf(view), twoSided);
      if (covered > 5 * SPECK && light > DIM)
        return `${twoSided ? '--two-sided ' : ''}${viewOption(view)}, from a light`;
    }
  }
  return undefined;
}

function viewOption(view: View): string {
  return `--view "${viewLine(view).replace(/-?\d+\.\d+(e-?\d+)?/g, (text) => String(Number(Number(text).toPrecision(6))))}"`;
}
