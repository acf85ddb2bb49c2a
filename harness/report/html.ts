import { singlePage } from '../../renderer/system/single-page';
import type { ReportData } from './report-data';

export function htmlOf(data: ReportData): string {
  return singlePage({ title: data.title, script: require.resolve('#report-page'), data, media: 'data:' });
}

export function dataUrl(png: Buffer): string {
  return `data:image/png;base64,${png.toString('base64')}`;
}
