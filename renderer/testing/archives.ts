import { crc32, deflateRawSync } from 'node:zlib';

type Contents = Record<string, Uint8Array | string>;

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer);
}

export function gobOf(files: Contents): Buffer {
  const bodies = Object.values(files).map((content) => Buffer.from(content));
  let end = 8;
  const index = Object.keys(files).map((name, at) =>
    Buffer.concat([words((end += bodies[at].length) - bodies[at].length, bodies[at].length), Buffer.from(name)], 21),
  );
  return Buffer.concat([Buffer.from('GOB\n'), words(end), ...bodies, words(index.length), ...index]);
}

/** With `claimedSize`, every file says that it unpacks to so many bytes. */
export function zipOf(files: Contents, claimedSize?: number): Buffer {
  const [locals, listed]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const [bytes, path] = [Buffer.from(content), Buffer.from(name)];
    const packed = deflateRawSync(bytes);
    // From the version that is needed to the length of the extra field.
    const fields = Buffer.concat([
      Buffer.from([20, 0, 0, 0, 8, 0]),
      words(0, crc32(bytes), packed.length, claimedSize ?? bytes.length, path.length),
    ]);
    listed.push(Buffer.concat([Buffer.from('PK\x01\x02\x14\0'), fields, Buffer.alloc(10), words(offset), path]));
    offset += locals[locals.push(Buffer.concat([Buffer.from('PK\x03\x04'), fields, path, packed])) - 1].length;
  }
  const list = Buffer.concat(listed);
  return Buffer.concat([
    ...locals,
    list,
    Buffer.from('PK\x05\x06'),
    words(0, listed.length * 0x10001, list.length, offset),
    Buffer.alloc(2),
  ]);
}
