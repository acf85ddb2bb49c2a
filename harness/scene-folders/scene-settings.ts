import { closest } from 'fastest-levenshtein';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { z } from 'zod';
import { InputError, type Problem } from '../../renderer';
import { optionSchemas } from '../../renderer/internal';

const channel = z.number().min(0).max(255);
const tolerance = z.union([
  channel.int(),
  z.strictObject({ channel: channel.int().optional(), share: z.number().min(0).max(1).optional() }),
]);

const SCHEMA = z
  .strictObject({
    input: z.string(),
    copyOf: z.string(),
    ...optionSchemas(['source', 'view', 'picture', 'run'], z.string()),
    frames: z.union([z.string(), z.number(), z.array(z.union([z.string(), z.number()]))]).transform(String),
    blank: z.boolean(),
    reference: z.string(),
    floors: z
      .strictObject({
        psnr: z.number(),
        ssim: z.number().max(1),
        overlap: z.number().min(0).max(1),
        colourDifference: z.number().min(0),
      })
      .partial(),
    tolerance,
    otherDriverTolerance: tolerance,
  })
  .partial();

export type SceneSettings = z.infer<typeof SCHEMA>;

const TOLERANCE_FORM = 'a whole number from 0 to 255, or an object such as {"channel": 2, "share": 0.001}';
const FORMS: Record<string, string | undefined> = {
  tolerance: TOLERANCE_FORM,
  otherDriverTolerance: TOLERANCE_FORM,
  floors: 'an object such as {"psnr": 30, "ssim": 0.9, "overlap": 0.95, "colourDifference": 4}',
  frames: 'text such as "1-3,5"',
  size: 'text such as "320x240"',
};

/** Reads a scene.json. Comments and trailing commas are allowed; an unknown or repeated key is an error. */
export function parseSceneSettings(bytes: Buffer, file: string): SceneSettings {
  const text = decode(bytes);
  const problemAt = (offset: number, message: string): Problem => {
    const before = text.slice(0, offset).split(/\r\n?|\n/);
    return { severity: 'error', file, line: before.length, column: before[before.length - 1].length + 1, message };
  };
  const errors: ParseError[] = [];
  const tree =
    text.length < 2 ** 16 && (text.match(/[[{]/g) ?? []).length < 100
      ? parseTree(text, errors, { allowTrailingComma: true })
      : undefined;
  if (!tree || errors.length > 0) {
    const cause = errors[0]
      ? printParseErrorCode(errors[0].error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
      : 'too long';
    throw new InputError([
      problemAt(
        errors.at(0)?.offset ?? 0,
        `this is not JSON (${cause}); write it like {"size": "320x240"}, with straight quotes and decimal points`,
      ),
    ]);
  }

  const result = SCHEMA.safeParse(getNodeValue(tree));
  const problems = repeatedKeys(tree).map((key) =>
    problemAt(key.offset, `"${String(key.value)}" is given twice; remove one`),
  );
  for (const issue of result.error?.issues ?? []) {
    const path = issue.path as (string | number)[];
    const offsetOf = (...more: string[]): number => findNodeAtLocation(tree, [...path, ...more])?.parent?.offset ?? 0;
    const form = FORMS[path[0]];
    if (issue.code === 'unrecognized_keys' && path.length === 0) {
      problems.push(
        ...issue.keys.map((key) =>
          problemAt(
            offsetOf(key),
            `"${key}" is no setting; did you mean "${closest(key, Object.keys(SCHEMA.shape))}"?`,
          ),
        ),
      );
    } else
      problems.push(
        problemAt(
          offsetOf(),
          form
            ? `"${path[0]}" must be ${form}`
            : `${path.length > 0 ? `"${path.join('.')}"` : 'the file'}: ${issue.message}`,
        ),
      );
  }
  if (!result.success || problems.length > 0) throw new InputError(problems);
  return result.data;
}

/** The settings that `testScenes` was given for all its scenes. */
export function checkDefaults(defaults: object | undefined): SceneSettings {
  return defaults
    ? parseSceneSettings(Buffer.from(JSON.stringify(defaults, null, 1)), 'the defaults of testScenes')
    : {};
}

function repeatedKeys(tree: Node): Node[] {
  const keys = (tree.type === 'object' ? (tree.children ?? []) : []).flatMap(
    (property) => property.children?.slice(0, 1) ?? [],
  );
  return [
    ...keys.filter((key, at) => keys.findIndex((other) => other.value === key.value) < at),
    ...(tree.children ?? []).flatMap(repeatedKeys),
  ];
}

/** Windows editors save UTF-16 or a code page as readily as UTF-8. */
function decode(bytes: Buffer): string {
  const wide =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : undefined;
  const text = new TextDecoder(wide ?? 'utf-8').decode(bytes);
  return (text.includes('\ufffd') && !wide ? new TextDecoder('windows-1252').decode(bytes) : text)
    .replace(/\x1a\0*$/, '')
    .replaceAll('\u00a0', ' ');
}
