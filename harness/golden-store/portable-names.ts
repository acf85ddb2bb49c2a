import { namesIn } from '../common/disk';

/** A note if a golden's name cannot be checked out on every system. */
export function portabilityNote(goldens: string, name: string): string | undefined {
  if (/[<>:"\\|?*\p{Cc}]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/iu.test(name))
    return `Windows cannot check out a folder named "${name}"; rename it`;
  const fold = (text: string): string => text.normalize().toLowerCase();
  const otherSpelling = namesIn(goldens, 'folders').find((other) => other !== name && fold(other) === fold(name));
  return otherSpelling && `macOS and Windows take "${name}" and "${otherSpelling}" for one folder; rename one`;
}
