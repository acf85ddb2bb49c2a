import { type CameraView, FOCAL_TIMES_ANGLE, type Matrix, type View } from '../../formats/values';
import { axesGap, type Curve, curveThrough, mapSpan, matrixCurve, type Span } from '../animation/curves';
import type { Blending } from '../animation/paths';
import { add, dot, length, RADIANS, scale, subtract, vectorAt } from '../math/vectors';
import { cameraOf } from './camera';

type FlatView = Exclude<View, CameraView>;

/** The least that can be a cut: a move by this share of the distance to the target, a turn of 7°, or a zoom by a tenth. */
const CUT = { shareOfDistance: 0.1, axes: 0.1, zoom: 0.1 };

/** `version` is that of the script, which says where a camera that looks along Z has its right. */
export function viewBlending(version: number): Blending<View> {
  const matrixOf = (view: View): Matrix => {
    const { right, up, forward, position } = cameraOf(view, 1, version);
    return [...right, ...up, ...scale(forward, -1), ...position];
  };
  return {
    nameOf: () => '',
    changes(from, to) {
      const [a, b] = [from, to].map(matrixOf);
      const [before, after] = [from, to].map((view) => cameraOf(view, 1, version).halfWidth);
      return [
        length(subtract(vectorAt(a, 9), vectorAt(b, 9))) /
          (CUT.shareOfDistance * Math.max(reachOf(from), reachOf(to))) || 0,
        axesGap(a, b) / CUT.axes,
        Math.abs(Math.log(after / before)) / CUT.zoom || 0,
        from.kind === to.kind ? 0 : Infinity,
      ];
    },
    curveOf(span) {
      if (span.from.kind !== 'camera') return flatCurve(span as Span<FlatView>);
      const matrixAt = matrixCurve(mapSpan(span, matrixOf), [0, 0, 0]);
      return (u) => cameraAt(span as Span<CameraView>, matrixAt(u), u, version);
    },
  };
}

function flatCurve(span: Span<FlatView>): Curve<View> {
  const { from } = span;
  const centreAt = curveThrough(mapSpan(span, ({ centre }) => centre));
  const zoomAt = curveThrough(mapSpan(span, ({ width }) => [Math.log(Math.abs(width))]));
  const anglesOf = (view: FlatView): number[] => (view.kind === 'user' ? [view.horizontal, view.vertical] : []);
  const anglesAt = curveThrough(
    mapSpan(span, (view) => anglesOf(view).map((angle, at) => near(angle, anglesOf(from)[at]))),
  );
  return (u) => {
    const view = { ...from, centre: vectorAt(centreAt(u), 0), width: Math.sign(from.width) * Math.exp(zoomAt(u)[0]) };
    const [horizontal, vertical] = anglesAt(u);
    return view.kind === 'user' ? { ...view, horizontal, vertical } : view;
  };
}

/** A camera is blended as an object is, and its target and roll follow from that. So it may pass over its target. */
function cameraAt(span: Span<CameraView>, matrix: Matrix, u: number, version: number): CameraView {
  const { from, to } = span;
  const position = vectorAt(matrix, 9);
  const target = add(position, vectorAt(matrix, 6), -((1 - u) * reachOf(from) + u * reachOf(to)));
  const angles = mapSpan(span, (view) => [(2 * Math.atan(cameraOf(view, 1, version).halfWidth)) / RADIANS]);
  const level = cameraOf({ ...from, position, target, roll: 0 }, 1, version);
  const right = vectorAt(matrix, 0);
  const roll = Math.atan2(-dot(right, level.up), dot(right, level.right)) / RADIANS;
  const angle = Math.max(curveThrough(angles)(u)[0], Math.min(angles.from[0], angles.to[0]) / 2);
  return {
    kind: 'camera',
    position,
    target,
    roll,
    focal: from.focal === to.focal ? from.focal : FOCAL_TIMES_ANGLE / angle,
  };
}

function reachOf(view: View): number {
  return view.kind === 'camera' ? length(subtract(view.target, view.position)) : Math.abs(view.width);
}

/** The same angle in degrees, within half a turn of another. */
function near(angle: number, other: number): number {
  return angle - 360 * Math.round((angle - other) / 360);
}
