// One picture of 2x2 pixels in many forms, byte by byte: red and green above, blue and white below.

const hex = (...parts: string[]): Buffer => Buffer.from(parts.join('').replaceAll(' ', ''), 'hex');
const zeros = (count: number): string => '00'.repeat(count);

export const SAMPLE_PIXELS = [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255];

const tga = (type: string, bits: string, descriptor: string, palette = '00', range = zeros(5)): string =>
  `00 ${palette} ${type} ${range} 00000000 0200 0200 ${bits} ${descriptor}`;
const bmp = (start: string, height: string, bits: string, compression: string): string =>
  `424d ${zeros(8)} ${start}000000 28000000 02000000 ${height} 0100 ${bits}00 ${compression}000000 ${zeros(20)}`;
const pcx = (bits: string, planes: string, colours = ''): string =>
  `0a 05 01 ${bits} 00000000 01000100 00000000 ${colours.padEnd(96, '0')} 00 ${planes} 0200 ${zeros(60)}`;
const RGB = 'ff000000ff000000ffffffff';
const BGRX = '0000ff00 00ff0000 ff000000 ffffff00';

const sized = (type: string, body: Buffer): Buffer =>
  Buffer.concat([Buffer.from(Uint32Array.of(body.length + 6).buffer), hex(type), body]);
const flicFrame = (...chunks: [type: string, body: string][]): Buffer =>
  sized(
    'faf1',
    Buffer.concat([hex(`0${chunks.length}00`, zeros(8)), ...chunks.map(([type, body]) => sized(type, hex(body)))]),
  );

/** A film of 4x3 pixels with every kind of chunk. */
export const SAMPLE_FLIC = Buffer.concat([
  hex('00000000 12af 0600 0400 0300 0800 0300 21000000', zeros(108)),
  sized('00f1', hex(zeros(10))),
  flicFrame(['1200', zeros(6)], ['0400', `0100 00 04 ${RGB}`], ['0f00', '01 0401  02 fe0203 0200  01 fc00010203']),
  flicFrame(['0c00', '0100 0200  01 01 fe01  02 00 0103 01 020000']),
  flicFrame(['0700', '0200  0100 00 fe 0203  ffff 0280 0100 00 01 0101']),
  flicFrame(['0b00', '0100 01 01 3f2000 00'], ['1000', '00010203 03020100 01010101']),
  flicFrame(),
  flicFrame(['0d00', '']),
]);

/** Its frames, with the initial of each colour; o is orange. */
export const SAMPLE_FLIC_FRAMES = [
  'gggg bwrr rgbw',
  'gggg bggr wgrr',
  'bwbw bggr ggrb',
  'robw wbor oooo',
  'robw wbor oooo',
  'rrrr rrrr rrrr',
];

export const SAMPLE_IMAGES: Record<string, Buffer> = {
  'TGA of 24 bits from the bottom': hex(tga('02', '18', '00'), 'ff0000 ffffff 0000ff 00ff00'),
  'TGA of 24 bits from the top right': hex(tga('02', '18', '30'), '00ff00 0000ff ffffff ff0000'),
  'TGA of 32 bits with unused alpha': hex(tga('02', '20', '20'), BGRX),
  'TGA of 16 bits': hex(tga('02', '10', '21'), '007c e003 1f00 ffff'),
  'TGA of 15 bits in runs': hex(tga('0a', '0f', '20'), '80 007c 01 e003 1f00 80 ff7f'),
  'TGA with a palette that starts at 2': hex(
    tga('09', '08', '20', '01', '0200 0400 18'),
    '0000ff 00ff00 ff0000 ffffff',
    '03 02030405',
  ),
  'BMP of 24 bits': hex(bmp('36', '02000000', '18', '00'), 'ff0000 ffffff 0000', '0000ff 00ff00 0000'),
  'BMP of 4 bits from the top': hex(bmp('46', 'feffffff', '04', '00'), BGRX, '01000000 23000000'),
  'BMP of 8 bits in runs': hex(bmp('46', '02000000', '08', '01'), BGRX, '0102 0103 0000 0100 0101 0001'),
  'BMP of 5, 6 and 5 bits': hex(bmp('42', '02000000', '10', '03'), '00f80000 e0070000 1f000000', '1f00 ffff 00f8 e007'),
  'PCX of 256 colours': hex(pcx('08', '01'), '00 01 02 03 0c', RGB, zeros(756)),
  'PCX of 24 bits': hex(pcx('08', '03'), 'c1ff c200 c1ff c300 c1ff 00 c3ff'),
  'PCX of four planes': hex(pcx('01', '04', RGB), '4000 c600', '4000 c1c0 00 c400'),
  CEL: hex('1991 0200 0200 0000 0000 08 00 04000000', zeros(16), '3f0000 003f00 00003f 3f3f3f', zeros(756), '00010203'),
  FLC: hex(
    '00000000 12af 0100 0200 0200',
    zeros(116),
    '34000000 faf1 0200',
    zeros(8),
    '16000000 0400 0100 00 04',
    RGB,
    '0f000000 0f00 01fe0001 02 0102 0103',
  ),
};
