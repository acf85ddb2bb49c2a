export type Vec3 = [x: number, y: number, z: number];

/** Red, green and blue, where 1 is full. */
export type Colour = [r: number, g: number, b: number];

/** Twelve numbers in four rows: the X axis, the Y axis, the Z axis and the translation. Points are row vectors. */
export type Matrix = number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];

export const AXIS_VIEWS = ['top', 'bottom', 'left', 'right', 'front', 'back'] as const;
export type AxisViewName = (typeof AXIS_VIEWS)[number];

export interface AxisView {
  kind: AxisViewName;
  centre: Vec3;
  /** World units across the picture. */
  width: number;
}

export interface UserView {
  kind: 'user';
  centre: Vec3;
  /** Degrees. Both zero is the front view; 90 and 0 is the right view; 0 and 90 is the top view. */
  horizontal: number;
  vertical: number;
  width: number;
}

/** A lens in millimetres times its horizontal field of view in degrees. 3D Studio's lenses are not photographic. */
export const FOCAL_TIMES_ANGLE = 2400;

export interface CameraView {
  kind: 'camera';
  position: Vec3;
  target: Vec3;
  /** Degrees; positive turns the picture anticlockwise. */
  roll: number;
  /** Millimetres. The horizontal field of view is 2400 / focal degrees. */
  focal: number;
}

export type View = AxisView | UserView | CameraView;

/** Eight bits for each of red, green, blue and straight alpha, in rows from the top. */
export interface Image {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** The same memory as a Buffer, for its decoding methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
