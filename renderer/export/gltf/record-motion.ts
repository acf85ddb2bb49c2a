import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../common/group-by';
import type { Mesh } from '../../formats/3ds/scene';
import { inputError } from '../../formats/problem';
import type { Matrix } from '../../formats/values';
import type { FrameObject, MorphTarget, ScriptFrame } from '../../formats/vue/script';
import type { LoadedJob } from '../../input/job';
import { faultOf } from '../../scene/animation/frame-faults';
import { type BoundScene, cameraFor, pose } from '../../scene/bound-scene';
import type { Camera, Light } from '../../scene/draw-list';
import { spaceOf, worldMatrix } from '../../scene/geometry/mesh-space';
import type { FaceGroup } from '../../scene/geometry/parts';
import { length, multiply, subtract, vectorAt } from '../../scene/math/vectors';
import { objectMatrix } from './axes';
import { isSameList, Timeline } from './timeline';

export interface ObjectPose {
  /** From the mesh's own axes to the world, both with Y up. */
  matrix: Matrix;
  morph?: MorphTarget[];
}

/** All the copies of one mesh. */
export interface Cast {
  mesh: Mesh;
  groups: FaceGroup[];
  copies: Timeline<ObjectPose>[];
}

/** What happens in the selected frames of a job, which count from 0 here. */
export interface Motion {
  frameCount: number;
  casts: Cast[];
  /** The first is the view that is drawn. */
  cameras: { name: string; timeline: Timeline<Camera> }[];
  lights: Timeline<Light>[];
}

export function recordMotion({ animated, selection }: LoadedJob): Motion {
  const { bound, views, animation, scene } = animated;
  const objects = new ObjectRecorder(bound);
  const choosers = [views, ...scene.cameras.map(({ name }) => animated.viewsFor({ camera: name }))];
  const cameras = choosers.map(() => new Timeline<Camera>(isDeepStrictEqual));
  const lights = new Map<string, Timeline<Light>>();
  const changing = animation.keyframes?.changingNames;

  selection.forEach(({ index }, at) => {
    // After the first frame, keyframes pose only what changes.
    const isPosed = (name: string): boolean => at === 0 || (changing?.has(name) ?? true);
    const frame = animation.frameAt(index, isPosed);
    const fault = faultOf(frame, views.viewFor(frame));
    if (fault) throw inputError({ file: animation.file }, fault);
    objects.record(frame, at, isPosed);
    const eyes = choosers.map((chooser) => cameraFor(bound, chooser.viewFor(frame)));
    eyes.forEach((eye, which) => cameras[which].set(at, length(eye.forward) > 0 ? eye : undefined));
    if (bound.bindings.isLit) recordLights(pose(bound, { ...frame, objects: [] }).lightsFor(eyes[0]), at, lights);
  });
  return {
    frameCount: selection.length,
    casts: objects.casts,
    cameras: named(cameras, scene.cameras),
    lights: [...lights.values()],
  };
}

/** The view takes the place of the scene's camera that it is the same as. */
function named([view, ...own]: Timeline<Camera>[], cameras: { name: string }[]): Motion['cameras'] {
  const others = own
    .map((timeline, at) => ({ name: cameras[at].name, timeline }))
    .filter(({ timeline }) => timeline.values.length > 0);
  const twin = others.find(({ timeline }) => isDeepStrictEqual(timeline, view));
  return [{ name: twin?.name ?? 'View', timeline: view }, ...others.filter((other) => other !== twin)];
}

function recordLights(shining: Light[], frame: number, timelines: Map<string, Timeline<Light>>): void {
  const now = new Map<string, Light>(
    groupBy(shining, ({ name }) => name).flatMap((alike) =>
      alike.map((light, copy) => [`${copy} ${light.name}`, light] as const),
    ),
  );
  for (const key of now.keys()) if (!timelines.has(key)) timelines.set(key, new Timeline<Light>(isDeepStrictEqual));
  for (const [key, timeline] of timelines) timeline.set(frame, now.get(key));
}

/** Follows each copy of each object from frame to frame. A frame lists copies only by their mesh's name. */
class ObjectRecorder {
  private readonly byMesh = new Map<Mesh, Cast>();
  /** By the name that frames use: all of its copies, and those of the last frame in that frame's order. */
  private readonly byName = new Map<string, { all: Timeline<ObjectPose>[]; shown: Timeline<ObjectPose>[] }>();
  private readonly lastPoses = new Map<Timeline<ObjectPose>, ObjectPose>();

  constructor(private readonly bound: BoundScene) {}

  get casts(): Cast[] {
    return [...this.byMesh.values()];
  }

  record({ objects }: ScriptFrame, frame: number, isPosed: (name: string) => boolean): void {
    const now = new Map(groupBy(objects, ({ name }) => name).map((alike) => [alike[0].name, alike]));
    for (const name of new Set([...now.keys(), ...this.byName.keys()])) {
      const drawn = isPosed(name) ? this.bound.drawn.get(this.bound.bindings.meshFor(name) ?? -1) : undefined;
      if (!drawn) continue;
      const cast = this.byMesh.get(drawn.mesh) ?? { ...drawn, copies: [] };
      this.byMesh.set(drawn.mesh, cast);
      this.recordCopies(
        name,
        cast,
        (now.get(name) ?? []).map((object) => this.poseOf(object, cast.mesh)),
        frame,
      );
    }
  }

  private recordCopies(name: string, cast: Cast, poses: ObjectPose[], frame: number): void {
    const copies = this.byName.get(name) ?? { all: [], shown: [] };
    this.byName.set(name, copies);
    if (poses.length !== copies.shown.length) {
      const nearest = this.nearestCopies(poses, copies.all);
      copies.shown = poses.map((_, at) => nearest[at] ?? new Timeline<ObjectPose>(isSamePose));
      const added = copies.shown.filter((_, at) => !nearest[at]);
      for (const list of [copies.all, cast.copies]) list.push(...added);
      const shown = new Set(copies.shown);
      for (const copy of copies.all) if (!shown.has(copy)) copy.set(frame, undefined);
    }
    copies.shown.forEach((copy, at) => {
      copy.set(frame, poses[at]);
      this.lastPoses.set(copy, poses[at]);
    });
  }

  /** When copies come or go, each pose continues the known copy that was nearest to it, so that none flies across. */
  private nearestCopies(poses: ObjectPose[], known: Timeline<ObjectPose>[]): (Timeline<ObjectPose> | undefined)[] {
    const placeOf = (one: ObjectPose | undefined): [number, number, number] => vectorAt(one?.matrix ?? [], 9);
    const pairs = poses.flatMap((one, at) =>
      known.map((copy) => ({ at, copy, gap: length(subtract(placeOf(one), placeOf(this.lastPoses.get(copy)))) })),
    );
    const [chosen, taken] = [Array<Timeline<ObjectPose> | undefined>(poses.length), new Set<Timeline<ObjectPose>>()];
    for (const { at, copy } of pairs.sort((a, b) => a.gap - b.gap)) {
      if (chosen[at] || taken.has(copy)) continue;
      chosen[at] = copy;
      taken.add(copy);
    }
    return chosen;
  }

  private poseOf({ matrix, morph }: FrameObject, mesh: Mesh): ObjectPose {
    const { animation, bindings } = this.bound;
    const world = multiply(spaceOf(mesh).fromLocal, worldMatrix(mesh, matrix, animation.version));
    return {
      matrix: objectMatrix(world),
      morph: morph?.every(({ name }) => bindings.targetFor(name)) ? morph : undefined,
    };
  }
}

function isSamePose(a: ObjectPose, b: ObjectPose): boolean {
  return isSameList(a.matrix, b.matrix) && isDeepStrictEqual(a.morph, b.morph);
}
