import type { SceneRemarks } from '../results/remarks';
import type { Result } from '../results/result';
import type { PictureRole } from '../results/run-store';

/** What the HTML report carries for its page. */
export interface ReportData {
  title: '3dsvue goldens' | '3dsvue comparison';
  summary: string;
  /** The worst first. */
  entries: ReportEntry[];
  remarks: SceneRemarks[];
}

export interface ReportEntry extends Omit<Result, 'format' | 'status'> {
  /** A frame of a comparison is only `scored`. */
  status: Result['status'] | 'scored';
  /** Of the expected picture and of the actual one. */
  captions: [string, string];
  /** As `data:` URLs. */
  pictures: Partial<Record<PictureRole, string>>;
  /** The command that makes this picture the golden. */
  command?: string;
}
