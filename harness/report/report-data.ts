import type { Folders } from '../common/command-line';
import type { Obsolete } from '../results/part';
import type { SceneDiagnostics } from '../results/diagnostics';
import type { PictureRole, Result } from '../results/result';

/** What the HTML report carries for its page. */
export interface ReportData {
  title: '3dsvue goldens' | '3dsvue comparison' | '3dsvue self-test';
  summary: string;
  /** The worst first. */
  entries: ReportEntry[];
  diagnostics: SceneDiagnostics[];
  obsolete?: Obsolete;
}

export interface ReportEntry extends Omit<Result, 'format' | 'status' | 'pictures'> {
  /** A frame of a comparison is only `scored`. */
  status: Result['status'] | 'scored';
  /** Where two folders are compared: the picture's path, which is listed in place of its number. */
  file?: string;
  /** The captions of the expected picture and of the actual one. */
  captions: [string, string];
  /** The pictures, as `data:` URLs. */
  pictures: Partial<Record<PictureRole, string>>;
  /** If this picture can become the golden: the folders to approve it in. */
  approval?: Folders;
}
