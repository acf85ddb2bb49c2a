import { gatherInputs } from '../batch/gather-inputs';
import { withPainter } from '../batch/shared-painter';
import { Gallery } from '../gallery/gallery';
import { settingsOf } from '../input/options/job-settings';
import { reportBatch } from './batch-reporter';
import type { GalleryFlags } from './options';
import type { Reporter } from './reporter';

export async function galleryCommand(args: string[], flags: GalleryFlags, reporter: Reporter): Promise<void> {
  settingsOf(flags);
  await withPainter({ ...flags, ...reporter.browserEvents }, async (painter) => {
    const batch = await gatherInputs(args, flags);
    const gallery = await Gallery.open(batch, flags);
    await reportBatch(reporter, batch, async (listener) => {
      const summary = await gallery.make(painter, listener);
      reporter.note(`The gallery is ${gallery.folder.page}`);
      return summary;
    });
  });
}
