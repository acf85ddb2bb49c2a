import { dirname, join } from 'node:path';

/** The scenes and goldens that come with the package. The build copies them from this project's own. */
export function sampleFolders(): { scenes: string; goldens: string } {
  const root = join(dirname(require.resolve('#report-page')), 'samples');
  return { scenes: join(root, 'scenes'), goldens: join(root, 'goldens') };
}
