import { type BoundScene, cameraFor, pose } from './bound-scene';
import { type Camera, type Light, type Picture, SHADOW_ATLAS_SIDE } from './draw-list';
import { OLD_ASPECT } from './fit';
import { dot, subtract } from './math/vectors';
import type { Moment } from './moments';
import type { Hit } from './views/face-buffer';
import { facesSeen } from './views/view-probe';

/** A picture that is wider than 4:3 by less than this share loses too little to mention. */
const SLIGHT = 0.02;
/** A shadow shows steps once a texel of its map is this many pixels wide. */
const COARSE_TEXEL = 8;

/** Names `--fit` if the picture's shape cuts off some of a view that a file gives. */
export function fitNotes({ input }: BoundScene, hasViewFromFile: boolean): string[] {
  const lost = 1 - OLD_ASPECT / input.aspect;
  if (!hasViewFromFile || lost < SLIGHT) return [];
  return [
    `this size cuts off ${Math.round(100 * lost)}% of the height that the view has at 4:3; --fit height keeps it all, and --fit pad adds bars`,
  ];
}

/** Names `--shadow-size` if the shadows of a moment are coarse, or says that the size which it gave is too large. */
export function shadowNotes(bound: BoundScene, moment: Moment, picture: Picture): string[] {
  const { shadowSize, shadows } = bound.input;
  if (shadows === false || !moment.lights.some(({ spot }) => spot?.shadows)) return [];
  const [frame, camera] = [pose(bound, moment), cameraFor(bound, moment.view)];
  const casting = frame.lightsFor(camera).filter(({ spot }) => spot?.shadow);
  const room = Math.floor(SHADOW_ATLAS_SIDE / Math.ceil(Math.sqrt(casting.length)));
  if (shadowSize !== undefined)
    return shadowSize > room ? [`the ${casting.length} shadow maps of a frame have room for ${room} texels each`] : [];
  const faces = facesSeen(frame, camera);
  const hits = Array.from({ length: faces.width * faces.height }, (_, pixel) => faces.hitAt(pixel) ?? []).flat();
  const texel = Math.max(0, ...casting.map((light) => texelOnScreen(light, hits, camera, picture)));
  if (texel < COARSE_TEXEL) return [];
  return [
    `a texel of a shadow map is about ${Math.round(texel)} pixels wide here; --shadow-size ${Math.min(room, 2048)} draws finer shadows`,
  ];
}

/**
 * The width of a shadow map's texel on the screen, in pixels. It is the median over the points in view that the spot
 * reaches.
 */
function texelOnScreen({ spot }: Light, hits: Hit[], camera: Camera, { width }: Picture): number {
  if (!spot?.shadow) return 0;
  const { position, forward, right, up, halfWidth, halfHeight } = spot.camera;
  const { size } = spot.shadow;
  const sizes = hits.flatMap(({ point }) => {
    const offset = subtract(point, position);
    const depth = dot(offset, forward);
    if (!(Math.hypot(dot(offset, right) / halfWidth, dot(offset, up) / halfHeight) < depth)) return [];
    const away = camera.perspective ? dot(subtract(point, camera.position), camera.forward) : 1;
    return [(depth * halfWidth * width) / (size * away * camera.halfWidth)];
  });
  return sizes.sort((a, b) => a - b).at(sizes.length >> 1) ?? 0;
}
