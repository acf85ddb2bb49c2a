// What the harness needs of the renderer beyond index.ts. None of it is exported from the package.

export { pickOptions } from './export/job-options';
export { optionSchemas } from './export/option-schemas';
export { listFrames } from './export/list-frames';
export { condenseProblems, listNames } from './formats/condense-problems';
export { formatProblem } from './formats/problem';
export { filesOf, partOf } from './library';
export { addJobOptions } from './cli/options';
export { type Film, numberInSequence, openFilm } from './export/film';
export { parseFrameList } from './export/frame-list';
export { printableJson, UsageError } from './formats/failure';
export { encodePng as encodePngQuickly } from './formats/images/png';
export { resample } from './scene/resample';
