import {
  type Camera,
  DUMMY,
  type KeyframeNode,
  type Light,
  type NodeKind,
  type Scene,
  type Track,
} from '../../formats/3ds/scene';
import { type CameraView, type Colour, FOCAL_TIMES_ANGLE, type Matrix, type Vec3 } from '../../formats/values';
import type { FrameLight, FrameObject, MorphTarget, ScriptFrame } from '../../formats/vue/script';
import { spaceOf } from '../geometry/mesh-space';
import { clamp, multiply, scale, translation, vectorAt } from '../math/vectors';
import { movingNodes, poseHierarchy, type Rest } from './hierarchy';
import { NameIndex } from './names';
import { pivotsOf } from './pivots';
import { keysUpTo, splineAt } from './spline';

/** Keyframes give matrices that start from each mesh's own axes, as a script of this version does. */
export const KEYFRAME_VERSION = 201;

/** A node's place in the hierarchy, and the point of its mesh that it turns about. */
export interface Link {
  name: string;
  parent?: number;
  pivot: Vec3;
}

/** Plays a scene's keyframer. What has no node stays as the editor has it. */
export class Keyframes {
  /** 1 if nothing has a second key. */
  readonly frameCount: number;
  /** One for each node. */
  readonly links: Link[];
  private readonly nodes: KeyframeNode[];
  private readonly rests: Rest[];
  private readonly pose: ReturnType<typeof poseHierarchy>;
  private readonly parents: number[];
  private readonly nodeIndex = new Map<string, number>();
  private readonly unkeyed: FrameObject[];

  constructor(private readonly scene: Scene) {
    const nodes = (this.nodes = scene.keyframer?.nodes ?? []);
    const [meshes, lights, cameras] = [finder(scene.meshes), finder(scene.lights), finder(scene.cameras)];
    const restOf: Record<NodeKind, (name: string) => Rest> = {
      ambient: () => undefined,
      mesh: (name) => (name === DUMMY ? undefined : meshes(name)),
      camera: (name) => cameras(name)?.position,
      cameraTarget: (name) => cameras(name)?.target,
      omni: (name) => lights(name)?.position,
      spot: (name) => lights(name)?.position,
      spotTarget: (name) => lights(name)?.spot?.target,
    };
    this.rests = nodes.map(({ kind, name }) => restOf[kind](name));
    this.pose = poseHierarchy(nodes, this.rests);
    const pivots = pivotsOf(nodes, this.rests, (node) => this.pose(node, 0));
    this.links = nodes.map(({ name, parent }, index) => ({ name, parent, pivot: pivots[index] }));
    this.parents = [...new Set(nodes.flatMap(({ parent }) => parent ?? []))];
    nodes.forEach(({ kind, name }, index) => this.nodeIndex.set(nodeKey(kind, name), index));

    const keyed = new Set(this.rests);
    this.unkeyed = scene.meshes
      .filter((mesh) => !mesh.hidden && !keyed.has(mesh))
      .map((mesh) => ({ name: mesh.name, matrix: spaceOf(mesh).fromLocal }));
    const animated = nodes.some(
      ({ tracks }) =>
        tracks.hide?.keys.some((key) => key.frame > 0) || Object.values(tracks).some(({ keys }) => keys.length > 1),
    );
    this.frameCount = animated ? (scene.keyframer?.lastFrame ?? 0) + 1 : 1;
  }

  /** The names of the objects that the editor or the keyframer hides throughout. */
  get hiddenNames(): string[] {
    const nodes = this.nodes.filter(({ kind, name, hidden }) => kind === 'mesh' && name !== DUMMY && hidden);
    return [...new Set([...this.scene.meshes.filter(({ hidden }) => hidden), ...nodes].map(({ name }) => name))];
  }

  /** The names of the nodes that have no mesh, and carry nothing either. Any other node without a mesh is a group. */
  get emptyNames(): string[] {
    const parents = new Set(this.parents);
    const isEmpty = ({ kind, name }: KeyframeNode, at: number): boolean =>
      kind === 'mesh' && name !== DUMMY && !this.rests[at] && !parents.has(at);
    return [...new Set(this.nodes.filter(isEmpty).map(({ name }) => name))];
  }

  get nodeCount(): number {
    return this.nodes.length;
  }

  /** The frames in which an object first shows, or a morph first reaches a target. */
  get firstAppearances(): number[] {
    const frames = this.nodes.flatMap(({ tracks: { hide, morph } }) => {
      const firstOfTarget = new Map(morph?.keys.toReversed().map(({ mesh, frame }) => [mesh, frame]));
      const shown =
        hide && [0, ...hide.keys.map(({ frame }) => frame)].find((frame) => frame >= 0 && !isOff(hide, frame));
      return [shown ?? 0, ...firstOfTarget.values()];
    });
    return frames.filter((frame) => frame >= 0 && frame < this.frameCount);
  }

  /** The names of the objects that move, morph, come or go. */
  get changingNames(): Set<string> {
    const moving = movingNodes(this.nodes);
    const changing = this.nodes.filter(
      ({ kind, tracks }, at) => kind === 'mesh' && (moving[at] || tracks.hide || tracks.morph),
    );
    return new Set(changing.map(({ name }) => name));
  }

  frameAt(number: number, wanted?: (name: string) => boolean): ScriptFrame {
    const lights = this.scene.lights.filter((light) => !light.off).map((light) => this.lightAt(light, number));
    const ambient = this.nodes.find((node) => node.kind === 'ambient')?.tracks.colour;
    return { number, objects: this.objectsAt(number, wanted), lights, ambient: ambient && colourAt(ambient, number) };
  }

  cameraAt({ name, position, target, roll, focal }: Camera, frame: number): CameraView {
    const { fov, roll: rollTrack } = this.tracksOf('camera', name);
    return {
      kind: 'camera',
      position: this.positionAt('camera', name, frame) ?? position,
      target: this.positionAt('cameraTarget', name, frame) ?? target,
      roll: numberAt(rollTrack, frame) ?? roll,
      focal: fov ? FOCAL_TIMES_ANGLE / Math.max(splineAt(fov, frame)[0], 0.01) : focal,
    };
  }

  lightAt({ name, position, colour, spot }: Light, frame: number): FrameLight {
    const kind = spot ? 'spot' : 'omni';
    const tracks = this.tracksOf(kind, name);
    return {
      name,
      position: this.positionAt(kind, name, frame) ?? position,
      colour: tracks.colour ? colourAt(tracks.colour, frame) : colour,
      spot: spot && {
        target: this.positionAt('spotTarget', name, frame) ?? spot.target,
        hotspot: numberAt(tracks.hotspot, frame) ?? spot.hotspot,
        falloff: numberAt(tracks.falloff, frame) ?? spot.falloff,
        shadows: spot.shadows,
        roll: numberAt(tracks.roll, frame),
      },
    };
  }

  /** Only those whose names are `wanted` are posed. */
  objectsAt(frame: number, wanted: (name: string) => boolean = () => true): FrameObject[] {
    const objects: FrameObject[] = [];
    this.nodes.forEach(({ kind, name, hidden, tracks }, index) => {
      const mesh = this.rests[index];
      if (kind !== 'mesh' || !mesh || hidden || ('hidden' in mesh && mesh.hidden)) return;
      if (!wanted(name) || (tracks.hide && isOff(tracks.hide, frame))) return;
      const morph = tracks.morph && morphAt(tracks.morph, frame);
      objects.push({ name, matrix: this.matrixAt(index, frame), morph, node: index });
    });
    return objects.concat(this.unkeyed.filter(({ name }) => wanted(name)));
  }

  /** The nodes that have children, whether or not they are drawn themselves. */
  parentsAt(frame: number): FrameObject[] {
    return this.parents.map((node) => ({ name: this.nodes[node].name, matrix: this.matrixAt(node, frame), node }));
  }

  private matrixAt(node: number, frame: number): Matrix {
    return multiply(translation(scale(this.links[node].pivot, -1)), this.pose(node, frame));
  }

  private tracksOf(kind: NodeKind, name: string): KeyframeNode['tracks'] {
    return this.nodes[this.nodeIndex.get(nodeKey(kind, name)) ?? -1]?.tracks ?? {};
  }

  private positionAt(kind: NodeKind, name: string, frame: number): Vec3 | undefined {
    const node = this.nodeIndex.get(nodeKey(kind, name));
    return node === undefined ? undefined : vectorAt(this.pose(node, frame), 9);
  }
}

/** Each hide key turns the object off, or on again. */
function isOff({ keys }: Track, frame: number): boolean {
  return keysUpTo(keys, frame) % 2 === 1;
}

function nodeKey(kind: NodeKind, name: string): string {
  return `${kind} ${name}`;
}

function finder<T extends { name: string }>(things: T[]): (name: string) => T | undefined {
  const index = new NameIndex(things.map(({ name }) => name));
  return (name) => things[index.find(name) ?? -1];
}

function numberAt(track: Track | undefined, frame: number): number | undefined {
  return track && splineAt(track, frame)[0];
}

/** A spline overshoots, and a light that dips below black would darken the scene. */
function colourAt(track: Track, frame: number): Colour {
  return vectorAt(
    splineAt(track, frame).map((channel) => clamp(channel, 0, Infinity)),
    0,
  );
}

/** Running the spline on "all of this mesh, none of the others" gives the weights of up to four meshes. */
function morphAt(track: Track, frame: number): MorphTarget[] {
  const names: string[] = [];
  const weights = splineAt(track, frame, ({ mesh = '' }) => {
    if (!names.includes(mesh) && names.length < 4) names.push(mesh);
    // Only the join of a loop can bring in a fifth mesh, which a script could not name.
    return [0, 1, 2, 3].map((slot) => Number(slot === Math.max(names.indexOf(mesh), 0)));
  });
  return names.map((name, slot) => ({ name, weight: weights[slot] })).filter(({ weight }) => weight !== 0);
}
