import type { SceneRemarks } from '../remarks';
import type { Result } from '../result';
import type { PictureRole } from '../run-store';

/** What the HTML report carries for its page. */
export interface ReportData {
  summary: string;
  /** The worst first. */
  entries: ReportEntry[];
  remarks: SceneRemarks[];
}

export interface ReportEntry extends Result {
  /** As `data:` URLs. */
  pictures: Partial<Record<PictureRole, string>>;
  /** The command that makes this picture the golden. */
  command?: string;
}
