// What the harness needs of the renderer beyond index.ts. None of it is exported from the package.

export { pickOptions } from './input/options/job-options';
export { optionSchemas } from './input/options/option-schemas';
export { listFrames } from './input/list-frames';
export { condenseProblems, listNames } from './formats/condense-problems';
export { formatProblem } from './formats/problem';
export {
  filesOf,
  objectsIn,
  partOf,
  provenanceOfFrame,
  provenanceOfJob,
  sourcesOf,
  withLostMapsMarked,
} from './library/loaded-jobs';
export type { Provenance } from './input/provenance';
export type { ObjectMap } from './scene/object-map';
export { gatherInputs } from './batch/gather-inputs';
export { Files } from './input/files/files';
export { walkFolders } from './input/files/walk';
export { countOf } from './common/count-of';
export { groupBy } from './common/group-by';
export { singlePage } from './system/single-page';
export { addBrowserOptions, addJobOptions } from './cli/options';
export { type Film, numberInSequence, openFilm } from './input/film';
export { parseFrameList } from './input/options/frame-list';
export { UsageError } from './formats/failure';
export { printable, printableJson } from './common/printable';
export { encodePng as encodePngQuickly } from './formats/images/png';
export { resample } from './scene/materials/resample';

export { allowInterruptions, interruptibly } from './system/interruptible';
export { withClaim } from './output/claim';
export { isRunning, ownWriterId } from './output/writer-id';
export { keepAside } from './output/keep-aside';
export { writeWhole } from './output/partial-file';
export { hasMark } from './output/records';
export { FileWatch, WATCH_MS } from './system/file-watch';
export { labelOf } from './scene/animation/animation';
