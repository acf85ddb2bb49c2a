import type { CameraView, Vec3, View } from '../../formats/values';
import { viewLine } from '../../formats/vue/write-vue';
import { quoted } from '../../common/shell';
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

/** The options of a job that may make an empty frame show something. */
export interface Remedy {
  hidden?: boolean;
  twoSided?: boolean;
  shadows?: boolean;
  camera?: string;
  view?: string;
  gamma?: number;
  background?: string;
}

export interface Emptiness {
  /** It goes on from "the picture is". */
  cause: string;
  /** The cause, and the flags to try. */
  text: string;
  /** The likeliest first. */
  remedies: Remedy[];
}

export const GREY: Remedy = { background: '#808080' };
const NO_OBJECT = 'empty, since no object is drawn';

/** A model is dark if less than this share of it can be told from black. */
const DARK = 0.25;
/** What covers this much of the picture is a set, which has no background to speak of. */
const WHOLE_SET = 0.8;
/** Less of the picture than this is a speck. */
const SPECK = 0.004;
/** Where less than this share of what is covered can be seen, the picture is nearly black. */
export const FAINT = 0.1;
/** A picture of which this much can be seen shows something, however much around it is black. */
const PLAIN_TO_SEE = 0.015;
const MOST_CAMERAS_TRIED = 16;
const WIDE_LENS = 24;
const MOST_LIGHTS_TRIED = 4;

/** Why a frame is empty or nearly black, and what to try. Undefined if it is neither. */
export function explainEmptiness(frame: EmptyFrame): Emptiness | undefined {
  const { hidden, objects, shown } = frame;
  const camera = frame.cameraOf(frame.view);
  const probe = probeView(frame, camera);
  const { covered, light } = probe;
  const least = Math.min(hasWire(frame) ? SPECK : PLAIN_TO_SEE, FAINT * covered);
  if (covered >= SPECK ? (shown ?? 1) >= least : (shown ?? 0) >= SPECK) return undefined;

  const bothSides = probeView(frame, camera, true);
  if (hidden > 0 && (objects.length === 0 || (covered < SPECK && hidden > objects.length)))
    return advise(`empty, likely because ${hidden} ${hidden === 1 ? 'object is' : 'objects are'} hidden`, {
      hidden: true,
    });
  const box = boxOfFrame(frame);
  if (isEmpty(box)) return { cause: NO_OBJECT, text: `${NO_OBJECT}; inspect lists those that there are`, remedies: [] };
  if (bothSides.covered > 3 * covered + SPECK && bothSides.light > DIM)
    return advise('empty, likely because the faces in view are facing away', { twoSided: true });
  if (covered < SPECK) return outOfView(frame, probe, frameBox('camera', box, camera.halfWidth / camera.halfHeight));
  if (light < DIM) {
    const cause =
      'nearly black, likely because what is in view is unlit: the lights are behind it, inside it or too weak';
    const better = betterCamera(frame);
    const lit = better ? undefined : litView(frame, camera, box);
    return advise(cause, better ?? lit ?? GREY, better ? '' : lit ? ', from a light' : ' to see the outlines');
  }
  if (frame.lightsFor(camera).some(({ spot }) => spot?.shadow))
    return advise('nearly black, likely because what is in view is unlit, lying in shadow', { shadows: false });
  if (frame.hasAtmosphere && camera.perspective)
    return advise(
      'nearly empty, likely because the fog or distance cue hides all',
      { view: 'user' },
      ', which is drawn without it',
    );
  return advise('nearly black, likely because the materials are dark or clear', { gamma: 2.2 }, ', or ', GREY);
}

/** Whether something stands before the background, and most of it is nearly black. */
export function isDarkModel(frame: EmptyFrame): boolean {
  const { covered } = probeView(frame, frame.cameraOf(frame.view));
  return covered >= SPECK && covered < WHOLE_SET && (frame.shown ?? 1) < (hasWire(frame) ? SPECK : DARK * covered);
}

/** A probe takes wire for solid faces, which cover far more. */
function hasWire({ objects }: ProbedFrame): boolean {
  return objects.some(({ groups }) => groups.some(({ material }) => material.wire));
}

function outOfView(frame: EmptyFrame, { covered, inView }: Probe, framing: View): Emptiness {
  const cause = `empty, likely because the objects are ${inView < 0.5 ? 'out of view' : 'very small in the view'}`;
  const [better, framed] = [betterCamera(frame), { view: roundedLine(framing) }];
  // A camera that shows only a speck, or something dim, is still likelier to be what the author meant.
  const fainter = bestCamera(frame, (other) => other.covered > 2 * covered || (inView === 0 && other.inView > 0));
  return !better && fainter
    ? advise(cause, fainter, ', which shows a little, or ', framed)
    : advise(cause, better ?? framed);
}

function advise(cause: string, first: Remedy, words = '', second?: Remedy): Emptiness {
  const text = `${cause}; try ${flagsOf(first)}${words}${second ? flagsOf(second) : ''}`;
  return { cause, text, remedies: second ? [first, second] : [first] };
}

function flagsOf({ hidden, twoSided, shadows, camera, view, gamma, background }: Remedy): string {
  const flags = [
    hidden && '--hidden',
    twoSided && '--two-sided',
    shadows === false && '--no-shadows',
    camera !== undefined && `--camera ${quoted(camera) ?? 'NAME'}`,
    view && `--view ${view.includes(' ') ? `"${view}"` : view}`,
    gamma && `--gamma ${gamma}`,
    background && `--background "${background}"`,
  ];
  return flags.filter(Boolean).join(' ');
}

function boxOfFrame({ objects }: ProbedFrame): Box {
  const box = emptyBox();
  for (const { mesh, matrix } of objects)
    if (mesh.faces.length > 0) includeBox(box, transformBox(boxOfFaces(mesh.vertices, mesh.faces), matrix));
  return box;
}

/** The scene's own camera that shows most, if any shows enough. */
function betterCamera(frame: EmptyFrame): Remedy | undefined {
  return bestCamera(frame, ({ covered, light }) => covered > 2 * SPECK && light > DIM);
}

function bestCamera(frame: EmptyFrame, isEnough: (probe: Probe) => boolean): Remedy | undefined {
  const [best] = frame.cameras
    .slice(0, MOST_CAMERAS_TRIED)
    .map(({ name, view }) => ({ name, ...probeView(frame, frame.cameraOf(view)) }))
    .filter(isEnough)
    .sort((a, b) => b.covered * b.light - a.covered * a.light || b.covered - a.covered || b.span - a.span);
  return best && { camera: best.name };
}

/** All that a light sees is lit, so this looks from one, if that shows anything. */
function litView(frame: EmptyFrame, camera: Camera, box: Box): Remedy | undefined {
  const [centre, radius] = [centreOf(box), length(reachOf(box))];
  for (const twoSided of [false, true]) {
    for (const { position, spot } of frame.lightsFor(camera).slice(0, MOST_LIGHTS_TRIED)) {
      const distance = length(subtract(centre, position));
      const aside: Vec3 = add(position, [1, 1, -0.5], radius);
      const target = spot ? add(position, spot.camera.forward, radius) : distance > radius / 10 ? centre : aside;
      // A light that is far away gets a lens that the scene just fills.
      const focal = Math.max(WIDE_LENS, (15 * distance) / radius);
      const view: CameraView = { kind: 'camera', position, target, roll: 0, focal };
      const { covered, light } = probeView(frame, frame.cameraOf(view), twoSided);
      if (covered > 5 * SPECK && light > DIM) return { twoSided: twoSided || undefined, view: roundedLine(view) };
    }
  }
  return undefined;
}

function roundedLine(view: View): string {
  return viewLine(view).replace(/-?\d+\.\d+(e-?\d+)?/g, (text) => String(Number(Number(text).toPrecision(6))));
}
