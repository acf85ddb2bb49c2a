import { FITS } from '../../scene/fit';
import { SHADING_LIMITS, type ShadingLimit } from '../../scene/switches';
import { VIEW_NAMES, type ViewName } from '../../scene/views/framing';

export interface JobOptions {
  /** The scene of a script. By default the file of the same stem, else the one beside it that has its objects. */
  scene?: string;
  /** More folders to look for maps in. One that ends in `**` stands for all below it too. */
  maps?: string[];
  /** Dark Forces: folders and GOBs of the player's own game, for what a mod does not carry. */
  assets?: string[];
  /** An object to chase, in place of each frame's own view. */
  follow?: string;
  /** A camera of the scene, in place of each frame's own view. */
  camera?: string;
  /**
   * In place of each frame's own view: an orthographic one that frames the whole animation, or a script's view line.
   * `saved` gives frames without a view the one that the scene was saved with, even if that is an editor's viewport.
   */
  view?: ViewName | 'saved' | (string & {});
  /** Such as `640x480`, the default. `saved` takes the size and pixel aspect of a .PRJ. */
  size?: string;
  /** How many samples each pixel gets; 4 by default. */
  samples?: 1 | 4 | 16 | 64;
  /** Leave the background transparent. Alpha is straight, not premultiplied. */
  alpha?: boolean;
  /** A pixel's width over its height; 1 by default. */
  pixelAspect?: number;
  /** The gamma to correct the picture by, in place of the scene's own. */
  gamma?: number;
  /** Draw the objects that the scene hides too. */
  hidden?: boolean;
  /** Draw every face from both sides. */
  twoSided?: boolean;
  /** The best shading that any material gets, or `wire` for all. */
  shading?: ShadingLimit;
  /** `false` leaves out all shadows. */
  shadows?: boolean;
  /** Such as `#202830`, in place of the scene's background. */
  background?: string;
  /** The names of objects and lights to leave out, in any letter case, with `*` and `?` as wildcards. */
  hide?: string[];
  /** The axis that is up in the files. 3D Studio's is `z`; `y` stands up the exports of some other programs. */
  up?: 'y' | 'z';
  /** In place of the animation, so many frames in which its poster frame turns once round. */
  turntable?: number;
  /** So many pictures for each frame, which are then numbered from 0. It need not be a whole number. */
  interpolate?: number;
  /** Motion blur, in degrees. 360 is the whole time between two pictures. */
  shutter?: number;
  /** What a picture of another shape than 4:3 keeps of that: its `width` by default, its `height`, or with `pad` all. */
  fit?: (typeof FITS)[number];
  /** Draw every shadow map at so many texels across, with shadows that touch their casters. */
  shadowSize?: number;
  /** Such as `1-3,5,7-20:2`, or `first`, `middle`, `last`, `25%` and `poster`. A number is one frame, and a list holds any of these. By default every frame. */
  frames?: string | number | readonly (string | number)[];
  /** Make warnings errors. */
  strict?: boolean;
}

export const SAMPLE_COUNTS = [1, 4, 16, 64] as const;
export const UP_AXES = ['y', 'z'] as const;

export interface OptionSpec {
  /** `on` is a switch that is off unless it is given, and `off` one that is on. A list holds the choices. */
  type: 'on' | 'off' | 'text' | 'texts' | 'number' | 'path' | 'paths' | readonly string[] | readonly number[];
  /** What it bears on: which files are read, the view, the rest of the picture, or only this run. */
  group: 'source' | 'view' | 'picture' | 'run';
  /** What the help calls its value. */
  value?: string;
  help: string;
}

export const ALL_GROUPS: OptionSpec['group'][] = ['source', 'view', 'picture', 'run'];

/** The commands, the farm and scene.json all take a job's options from here. A flag is the name in kebab case. */
export const JOB_OPTIONS: Record<keyof JobOptions, OptionSpec> = {
  scene: {
    type: 'path',
    group: 'source',
    value: 'file',
    help: "a script's scene, .3DO model or .O list (default: the one of the same name, else the one beside it with its objects)",
  },
  maps: {
    type: 'paths',
    group: 'source',
    value: 'dir',
    help: 'also look for maps here, or with "dir/**" anywhere below; may be repeated',
  },
  assets: {
    type: 'paths',
    group: 'source',
    value: 'path',
    help: 'the folder or a GOB of your Dark Forces, for models, textures and palettes; may be repeated',
  },
  follow: { type: 'text', group: 'view', value: 'name', help: 'chase this object' },
  camera: { type: 'text', group: 'view', value: 'name', help: 'look through this camera of the scene' },
  view: {
    type: 'text',
    group: 'view',
    value: 'view',
    help: `${VIEW_NAMES.join(', ')}, saved, or a script's view line such as "camera 90 -200 60 0 0 0 0 50"`,
  },
  size: {
    type: 'text',
    group: 'picture',
    value: 'WxH',
    help: 'in pixels, up to 16384x16384, or "saved" for that of a .PRJ (default: 640x480)',
  },
  samples: {
    type: SAMPLE_COUNTS,
    group: 'picture',
    value: 'count',
    help: '1, 4, 16 or 64 for each pixel (default: 4)',
  },
  alpha: { type: 'on', group: 'picture', help: 'leave the background transparent (straight alpha)' },
  pixelAspect: {
    type: 'number',
    group: 'picture',
    value: 'ratio',
    help: "a pixel's width over its height, such as 0.82 for 320x200 (default: 1)",
  },
  gamma: {
    type: 'number',
    group: 'picture',
    value: 'number',
    help: "correct the picture by this, such as 1.8; 1 for not at all (default: the scene's)",
  },
  hidden: { type: 'on', group: 'picture', help: 'draw hidden objects too' },
  twoSided: { type: 'on', group: 'picture', help: 'draw every face from both sides' },
  shading: {
    type: SHADING_LIMITS,
    group: 'picture',
    value: 'limit',
    help: 'the best shading that any material gets, or wire for all',
  },
  shadows: { type: 'off', group: 'picture', help: 'leave out all shadows' },
  background: { type: 'text', group: 'picture', value: '#RRGGBB', help: "a colour in place of the scene's background" },
  hide: {
    type: 'texts',
    group: 'picture',
    value: 'name...',
    help: 'leave out these objects and lights; * and ? are wildcards',
  },
  up: { type: UP_AXES, group: 'picture', value: 'axis', help: 'the axis that is up in the files (default: z)' },
  turntable: {
    type: 'number',
    group: 'picture',
    value: 'frames',
    help: 'turn the scene once round in so many frames, which loop',
  },
  interpolate: {
    type: 'number',
    group: 'picture',
    value: 'count',
    help: 'pictures for each frame, such as 4 or 30/14; a movie plays that much faster',
  },
  shutter: {
    type: 'number',
    group: 'picture',
    value: 'degrees',
    help: 'motion blur; 360 is the whole time between two pictures',
  },
  fit: {
    type: FITS,
    group: 'picture',
    value: 'side',
    help: 'what a picture of another shape than 4:3 keeps (default: width)',
  },
  shadowSize: {
    type: 'number',
    group: 'picture',
    value: 'texels',
    help: 'draw every shadow map at this size, with shadows that touch their casters',
  },
  frames: {
    type: 'text',
    group: 'run',
    value: 'list',
    help: 'such as 1-3,5,7-20:2, or first, middle, last, 25% or poster (default: all)',
  },
  strict: { type: 'on', group: 'run', help: 'make warnings errors' },
};

export function flagOf(name: keyof JobOptions): string {
  return `--${JOB_OPTIONS[name].type === 'off' ? 'no-' : ''}${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

export function optionsIn(...groups: OptionSpec['group'][]): [keyof JobOptions, OptionSpec][] {
  return (Object.entries(JOB_OPTIONS) as [keyof JobOptions, OptionSpec][]).filter(([, { group }]) =>
    groups.includes(group),
  );
}

/** Those options that belong to `groups`, with every path among them passed through `locate`. */
export function pickOptions(
  options: JobOptions,
  groups: OptionSpec['group'][],
  locate: (path: string) => string,
): JobOptions {
  const picked = optionsIn(...groups).flatMap(([name, { type }]) => {
    const value = options[name];
    if (value === undefined) return [];
    return [
      [
        name,
        type === 'path'
          ? locate(value as string)
          : type === 'paths'
            ? (value as string[]).map((path) => locate(path))
            : value,
      ],
    ];
  });
  return Object.fromEntries(picked) as JobOptions;
}

/** The options of a job, without any other settings or flags that stand beside them. */
export function jobOptionsOf(settings: JobOptions, locate: (path: string) => string = String): JobOptions {
  return pickOptions(settings, ALL_GROUPS, locate);
}
