// The archives that old scenes come in, and that we do not open.

interface PackedFormat {
  name: string;
  /** Matches the file's first bytes, read as Latin-1. */
  signature: RegExp;
  extension: RegExp;
}

const FORMATS: PackedFormat[] = [
  { name: 'an ARJ', signature: /^\x60\xea/, extension: /\.arj$/i },
  { name: 'an LZH', signature: /^..-l[hz][0-9a-z]-/s, extension: /\.(lzh|lha)$/i },
  { name: 'a RAR', signature: /^(Rar!\x1a\x07|RE~\^)/, extension: /\.rar$/i },
  { name: 'a 7z', signature: /^7z\xbc\xaf\x27\x1c/, extension: /\.7z$/i },
  // A tar from before POSIX has no mark, but its mode and its checksum are octal fields at fixed places.
  { name: 'a tar', signature: /^.{257}ustar|^.{99}\0[0-7 ]{7}\0.{40}[0-7 ]{6}\0/s, extension: /\.tar$/i },
  { name: 'a compressed', signature: /^(\x1f[\x8b\x9d]|BZh[1-9]1AY&SY|\xfd7zXZ\0)/, extension: /\.(t?gz|bz2|xz|z)$/i },
];

/** `head` is the first 512 bytes. */
export function packedFormatOf(head: string): PackedFormat | undefined {
  return FORMATS.find(({ signature }) => signature.test(head));
}

export function packedFormatNamed(file: string): PackedFormat | undefined {
  return FORMATS.find(({ extension }) => extension.test(file));
}

export function unpackAdvice({ name }: PackedFormat): string {
  return `this is ${name} archive; unpack it first, such as with 7-Zip or unar`;
}
