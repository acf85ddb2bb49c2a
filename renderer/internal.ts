// What the harness needs of the renderer beyond index.ts. None of it is exported from the package.

export { pickOptions } from './input/options/job-options';
export { optionSchemas } from './input/options/option-schemas';
export { listFrames } from './input/list-frames';
export { condenseProblems, listNames } from './formats/condense-problems';
export { formatProblem } from './formats/problem';
export { filesOf, partOf } from './library';
export { addJobOptions } from './cli/options';
export { type Film, numberInSequence, openFilm } from './input/film';
export { parseFrameList } from './input/options/frame-list';
export { printable, printableJson, UsageError } from './formats/failure';
export { encodePng as encodePngQuickly } from './formats/images/png';
export { resample } from './scene/materials/resample';

export { allowInterruptions, interruptibly } from './system/interruptible';
export { keepAside } from './system/keep-aside';
