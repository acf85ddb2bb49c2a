// What the harness needs of the renderer beyond index.ts. None of it is exported from the package.

export { pickOptions } from './export/job-options';
export { optionSchemas } from './export/option-schemas';
export { listFrames } from './export/list-frames';
export { condenseProblems, listNames } from './formats/condense-problems';
export { formatProblem } from './formats/problem';
export { filesOf, startingAt } from './library';
