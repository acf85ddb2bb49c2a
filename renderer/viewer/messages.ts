import type { View } from '../formats/values';
import type { JobOptions } from '../input/options/job-options';
import type { Shot, Stage } from '../scene/draw-list';

// What the viewer's page asks of Node, and gets. The name of an input is only ever looked up in a list.

export type ViewOptions = Pick<JobOptions, 'camera' | 'view' | 'follow'>;
export type PictureOptions = Omit<JobOptions, keyof ViewOptions | 'scene' | 'maps' | 'assets' | 'frames' | 'strict'>;

export interface Start {
  /** In natural order. */
  inputs: string[];
  /** The command was given a folder, and not the one input. */
  isFolder: boolean;
  picture: PictureOptions;
  view: ViewOptions;
}

export interface OpenJob {
  id: number;
  /** How the names of its saved frames begin. */
  stem: string;
  stage: Stage;
  /** A pixel's width over its height. */
  pixelAspect: number;
  gamma: number;
  fps: number;
  /** The label of each frame. */
  labels: string[];
  cameras: string[];
  /** One for each of the stage's meshes. A preview's paths go by one name. */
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

/** What has happened on the disk since a revision. */
export interface News {
  revision: number;
  /** A file of the page's input was saved. */
  isSaved: boolean;
  /** The list of inputs, if that has changed. */
  inputs?: string[];
}

/** Each request by its name, with its answer. Any may be answered with an error instead. */
export interface Requests {
  start: [object, Start];
  open: [{ input: string; picture: PictureOptions; view: ViewOptions }, OpenJob];
  /** There is no frame if the job has had to make room for those of other tabs. The page then opens it again. */
  frame: [{ id: number; index: number; view: ViewOptions; hidden: string[] }, { frame?: PosedFrame }];
  /** `image` is a small copy of what the page has drawn. There is a note if that is empty or nearly black. */
  explain: [
    { id: number; index: number; view: ViewOptions; image: { width: number; height: number; pixels: number[] } },
    { note?: string },
  ];
  news: [{ input?: string; since: number }, News];
}
