// What the harness needs of the renderer beyond index.ts. None of it is exported from the package.

// The harness lists and loads inputs, and takes their options, as the renderer's own commands do.
export { gatherInputs } from './batch/gather-inputs';
export { addBrowserOptions, addJobOptions } from './cli/options';
export { Files } from './input/files/files';
export { walkFolders } from './input/files/walk';
export { listFrames } from './input/list-frames';
export { parseFrameList } from './input/options/frame-list';
export { jobOptionsOf } from './input/options/job-options';
export { optionSchemas } from './input/options/option-schemas';
export { labelOf } from './scene/animation/animation';

// It says what a picture was drawn from, and which object lies where in it.
export type { Provenance } from './input/provenance';
export { detailsOf, provenanceOfFrame } from './library/job-details';
export type { ObjectMap } from './scene/object-map';

// It reads the pictures of other renderers.
export { type Film, numberInSequence, openFilm } from './input/film';
export { resample } from './scene/materials/resample';

// It reports problems in the same words.
export { condenseProblems } from './formats/condense-problems';
export { UsageError } from './formats/failure';
export { formatProblem } from './formats/problem';
