import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../../common/group-by';
import type { LoadedJob } from '../../../input/job';
import { cameraFor, pose } from '../../../scene/bound-scene';
import type { Camera, Light } from '../../../scene/draw-list';
import { length } from '../../../scene/math/vectors';
import { type MeshMotion, ObjectRecorder, type ObjectPose } from './record-objects';
import { Sampler } from './samples';
import { Timeline } from './timeline';

/** What happens in the selected frames of a job. The timelines count in samples. */
export interface Motion {
  /** The time of each sample, in frames from the first. */
  times: number[];
  meshes: MeshMotion[];
  /** The keyframer's nodes that have children, by their places among its nodes. */
  parents: Map<number, Timeline<ObjectPose>>;
  /** The first is the view that is drawn. */
  cameras: { name: string; timeline: Timeline<Camera> }[];
  lights: Timeline<Light>[];
}

export function recordMotion(job: LoadedJob): Motion {
  const { bound, scene } = job.animated;
  const objects = new ObjectRecorder(bound);
  const cameras = Array.from({ length: scene.cameras.length + 1 }, () => new Timeline<Camera>(isDeepStrictEqual));
  const lights = new Map<string, Timeline<Light>>();
  const times: number[] = [];
  for (const { time, moment, cameras: views, parents } of new Sampler(job).samples()) {
    const at = times.push(time) - 1;
    objects.record(moment.objects, parents, at);
    const eyes = [moment.view, ...views].map((view) => cameraFor(bound, view));
    eyes.forEach((eye, which) => cameras[which].set(at, length(eye.forward) > 0 ? eye : undefined));
    if (bound.bindings.isLit) recordLights(pose(bound, { ...moment, objects: [] }).lightsFor(eyes[0]), at, lights);
  }
  const { meshes, parents } = objects;
  return { times, meshes, parents, cameras: named(cameras, scene.cameras), lights: [...lights.values()] };
}

/** The view takes the place of the scene's camera that it is the same as. */
function named([view, ...own]: Timeline<Camera>[], cameras: { name: string }[]): Motion['cameras'] {
  const others = own
    .map((timeline, at) => ({ name: cameras[at].name, timeline }))
    .filter(({ timeline }) => timeline.values.length > 0);
  const same = others.find(({ timeline }) => isDeepStrictEqual(timeline, view));
  return [{ name: same?.name ?? 'View', timeline: view }, ...others.filter((other) => other !== same)];
}

function recordLights(shining: Light[], sample: number, timelines: Map<string, Timeline<Light>>): void {
  const now = new Map<string, Light>(
    groupBy(shining, ({ name }) => name).flatMap((alike) =>
      alike.map((light, copy) => [`${copy} ${light.name}`, light] as const),
    ),
  );
  for (const key of now.keys()) if (!timelines.has(key)) timelines.set(key, new Timeline<Light>(isDeepStrictEqual));
  for (const [key, timeline] of timelines) timeline.set(sample, now.get(key));
}
