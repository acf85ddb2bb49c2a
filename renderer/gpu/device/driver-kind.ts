/** `reference` is SwiftShader; `software` is any other driver that draws on the CPU. */
export type DriverKind = 'hardware' | 'software' | 'reference';

export function kindOfDriver(driver: string): DriverKind {
  if (/swiftshader/i.test(driver)) return 'reference';
  return /llvmpipe|lavapipe|softpipe|basic render|software/i.test(driver) ? 'software' : 'hardware';
}
