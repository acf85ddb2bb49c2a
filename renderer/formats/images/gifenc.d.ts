/** The part of the library that is used. It has no types of its own. */
declare module 'gifenc' {
  interface FrameOptions {
    palette: number[][];
    /** With the size of the film, and that it loops for ever. */
    first: boolean;
    /** In milliseconds. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }

  export function GIFEncoder(options: { auto: false }): {
    writeHeader: () => void;
    writeFrame: (indices: Uint8Array, width: number, height: number, options: FrameOptions) => void;
    finish: () => void;
    bytesView: () => Uint8Array;
  };
}
