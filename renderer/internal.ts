// What the harness needs of the renderer beyond index.ts. None of it is exported from the package.

export { pickOptions } from './export/job-options';
export { optionSchemas } from './export/option-schemas';
