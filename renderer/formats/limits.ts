import { inputError, type Place } from './problem';

/** Input beyond these is refused before memory is set aside for it. docs/files.md lists them. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  scriptFrames: 1_000_000,
  scriptCommands: 5_000_000,
  keyframerFrames: 100_000,
  /** In a scene, and drawn in one frame. */
  triangles: 10_000_000,
  /** In a scene, and in one frame. */
  lights: 4096,
  objects: 100_000,
  nameLength: 255,
  mapSide: 8192,
  /** Over all the maps of a scene. */
  mapPixels: 2 ** 28,
  /** Over all the frames of a FLIC. */
  filmPixels: 2 ** 34,
  /** The lines of an .IFL list. */
  listedImages: 100_000,
  /** What all the files of a zip unpack to. */
  archiveBytes: 2 ** 30,
  archiveFiles: 100_000,
  /** A zip, a zip in that, and so on. */
  archiveDepth: 4,
  /** The vertices, or the polygons, of a Dark Forces model. The game itself takes 500. */
  modelRows: 16_000,
  /** Those of an object list that have a script. */
  movingObjects: 1000,
  pictureSide: 16384,
  leastGamma: 0.2,
  mostGamma: 5,
  /** Squared lengths overflow a shader's 32-bit floats not far above this. */
  magnitude: 1e12,
} as const;

/** To bound memory, a picture with more pixels than this is drawn alone and encoded without copies. */
export const HUGE_PICTURE = 2 ** 24;

export function checkLimit(place: Place, count: number, limit: number, what: string): void {
  if (count > limit) {
    throw inputError(place, `${count} ${what} is over the limit of ${limit}; split the file or make it smaller`);
  }
}
