import type { View } from '../formats/values';
import type { JobOptions } from '../input/options/job-options';
import type { Shot, Stage } from '../scene/draw-list';

// What the viewer's page asks of Node, and gets. It names an input by its place in a list, never by a path.

export type ViewOptions = Pick<JobOptions, 'camera' | 'view' | 'follow'>;
export type PictureOptions = Omit<JobOptions, keyof ViewOptions | 'scene' | 'maps' | 'assets' | 'frames' | 'strict'>;

export interface Start {
  inputs: string[];
  /** The command was given a folder, and not the one input. */
  isFolder: boolean;
  picture: PictureOptions;
  view: ViewOptions;
}

export interface OpenJob {
  id: number;
  stage: Stage;
  /** A pixel's width over its height. */
  pixelAspect: number;
  gamma: number;
  fps: number;
  /** Of each frame. */
  labels: string[];
  cameras: string[];
  /** Of each of the stage's meshes. A preview's paths go by one name. */
  meshes: { name: string; isScenery: boolean }[];
  notes: string[];
  warnings: string[];
}

/** What there is to copy for one frame. */
export interface Copies {
  /** Undefined if a path cannot be written safely for a shell. */
  command?: string;
  settings: string;
  viewLine: string;
}

export interface PosedFrame {
  shot: Shot;
  view: View;
  copies: Copies;
}

/** Each request by its name, with its answer. Any may be answered with an error instead. */
export interface Requests {
  start: [object, Start];
  open: [{ input: number; picture: PictureOptions; view: ViewOptions }, OpenJob];
  frame: [{ id: number; index: number; view: ViewOptions }, PosedFrame];
}
