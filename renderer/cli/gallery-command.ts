import { gatherInputs } from '../batch/gather-inputs';
import { withPainter } from '../batch/shared-painter';
import { Gallery } from '../gallery/gallery';
import { Files } from '../input/files/files';
import { settingsOf } from '../input/options/job-settings';
import { BatchReporter } from './batch-reporter';
import type { GalleryFlags } from './options';
import type { Reporter } from './reporter';

export async function galleryCommand(args: string[], flags: GalleryFlags, reporter: Reporter): Promise<void> {
  settingsOf(flags);
  const files = new Files();
  const batch = await gatherInputs(args, flags, files);
  const gallery = await Gallery.open(batch, flags, files);
  const report = new BatchReporter(reporter, batch);
  const summary = await withPainter({ ...flags, ...reporter.browserEvents }, (painter) =>
    gallery.make(painter, report.listener),
  );
  reporter.note(`The gallery is ${gallery.folder.page}`);
  report.finish(summary);
}
