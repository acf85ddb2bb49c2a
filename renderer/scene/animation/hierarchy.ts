import { mat3, quat } from 'gl-matrix';
import type { KeyframeNode, Mesh, Track } from '../../formats/3ds/scene';
import { IDENTITY, type Matrix, type Vec3 } from '../../formats/values';
import { spaceOf } from '../geometry/mesh-space';
import { determinant, invert, length, multiply, normalize, scale, translation, vectorAt } from '../math/vectors';
import { linkPartly } from './partial-link';
import { type Quaternion, rotationSpline } from './rotation-spline';
import { splineAt } from './spline';

/** What a node stands for in the scene. It gives the values of the tracks that the node lacks. */
export type Rest = Mesh | Vec3 | undefined;

/** Returns the world matrix of a node at a frame: scale, rotation and position, then its parent's. */
export function poseHierarchy(nodes: KeyframeNode[], rests: Rest[]): (node: number, frame: number) => Matrix {
  const restOf = (index: number): Matrix => restMatrix(nodes[index], rests[index]);
  const locals = nodes.map((node, index) => {
    const parentRest = node.parent === undefined || !rests[index] ? IDENTITY : restOf(node.parent);
    return localPose(node, multiply(restOf(index), invert(parentRest) ?? IDENTITY));
  });
  const moves = nodes.map(movesItself);
  /** `frame` is undefined where neither the node nor any ancestor moves. */
  const known: ({ frame?: number; matrix: Matrix } | undefined)[] = [];
  const isKnown = (index: number, frame: number): boolean =>
    known[index] !== undefined && (known[index].frame ?? frame) === frame;

  return (node, frame) => {
    // Not recursive: a chain may be longer than the stack is deep.
    const chain: number[] = [];
    let at: number | undefined = node;
    for (; at !== undefined && !isKnown(at, frame); at = nodes[at].parent) chain.push(at);
    let pose = (at === undefined ? undefined : known[at]) ?? { matrix: IDENTITY };
    for (const index of chain.reverse()) {
      const { unlinked, parent } = nodes[index];
      const local = locals[index](frame);
      pose = known[index] = {
        frame: moves[index] ? frame : pose.frame,
        matrix:
          unlinked && parent !== undefined ? linkPartly(local, pose.matrix, unlinked) : multiply(local, pose.matrix),
      };
    }
    return pose.matrix;
  };
}

/** For each node, whether it or any ancestor moves. */
export function movingNodes(nodes: KeyframeNode[]): boolean[] {
  const moving = nodes.map(movesItself);
  const children = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, index) => parent !== undefined && children[parent].push(index));
  const queue = [...nodes.keys()].filter((index) => moving[index]);
  for (const index of queue)
    for (const child of children[index].filter((one) => !moving[one])) {
      moving[child] = true;
      queue.push(child);
    }
  return moving;
}

function movesItself({ tracks }: KeyframeNode): boolean {
  return [tracks.position, tracks.rotation, tracks.scale].some((track) => track && track.keys.length > 1);
}

function restMatrix({ pivot }: KeyframeNode, rest: Rest): Matrix {
  if (!rest) return IDENTITY;
  return Array.isArray(rest) ? translation(rest) : multiply(translation(pivot), spaceOf(rest).fromLocal);
}

function localPose({ tracks }: KeyframeNode, rest: Matrix): (frame: number) => Matrix {
  if (!tracks.position && !tracks.rotation && !tracks.scale) return () => rest;
  const axes = [0, 3, 6].map((row) => vectorAt(rest, row));
  const handedness = determinant(rest) < 0 ? -1 : 1;
  const restScale = axes.map((axis) => handedness * length(axis));
  const restRotation = quat.fromMat3(
    [],
    axes.flatMap((axis) => scale(normalize(axis), handedness)),
  ) as Quaternion;
  const rotationAt =
    tracks.rotation && !isAxisless(tracks.rotation) ? rotationSpline(tracks.rotation) : () => restRotation;

  return (frame) => {
    const factors = tracks.scale ? splineAt(tracks.scale, frame) : restScale;
    const matrix = (mat3.fromQuat([], rotationAt(frame)) as number[]).map(
      (value, at) => value * factors[Math.floor(at / 3)],
    );
    return matrix.concat(tracks.position ? splineAt(tracks.position, frame) : vectorAt(rest, 9));
  };
}

/**
 * An exporter that fails to find the axis of a turn writes its angle about (0, 0, 0). Such a track says nothing of the
 * orientation. With an angle of 0, the same axis is the usual way to write no turn.
 */
function isAxisless({ keys }: Track): boolean {
  return (
    keys.every(({ value: [, ...axis] }) => !axis.some(Boolean)) &&
    keys.some(({ value: [angle] }) => Math.abs(angle) > 1e-3)
  );
}
