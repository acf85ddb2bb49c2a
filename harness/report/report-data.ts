import type { PictureRole, Result } from '../run-store';

/** What the HTML report carries for its page. */
export interface ReportData {
  summary: string;
  entries: ReportEntry[];
}

export interface ReportEntry extends Result {
  /** As `data:` URLs. */
  pictures: Partial<Record<PictureRole, string>>;
  /** The command that makes this picture the golden. */
  command?: string;
}
