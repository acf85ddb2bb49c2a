import createRegl from 'regl';
import type { Regl } from 'regl';

/** regl manages programs, buffers and the state of a draw. Textures and targets get their storage from `gl` itself. */
export interface Context {
  gl: WebGL2RenderingContext;
  regl: Regl;
}

/**
 * Makes a WebGL 2 context, which has what WebGL 1 lacks: multisampled targets of linear light, and maps of any size that
 * repeat. Nothing is drawn on the context's own canvas.
 */
export function createContext(): Context {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  const gl = canvas.getContext('webgl2', { antialias: false, depth: false, powerPreference: 'high-performance' });
  if (!gl) throw new Error('the browser has no WebGL 2');
  if (!gl.getExtension('EXT_color_buffer_float')) throw new Error('the GL driver cannot draw floating-point colours');
  // regl would let a lost context be restored, but with every buffer and texture empty. So it is never told.
  canvas.addEventListener('webglcontextlost', (event) => event.stopImmediatePropagation());

  // regl knows two features of WebGL 2 only as the extensions that they were in WebGL 1.
  const builtIn: Record<string, object | undefined> = {
    oes_element_index_uint: {},
    angle_instanced_arrays: {
      drawArraysInstancedANGLE: gl.drawArraysInstanced.bind(gl),
      drawElementsInstancedANGLE: gl.drawElementsInstanced.bind(gl),
      vertexAttribDivisorANGLE: gl.vertexAttribDivisor.bind(gl),
    },
  };
  const getExtension = gl.getExtension.bind(gl);
  Object.assign(gl, { getExtension: (name: string): unknown => builtIn[name] ?? getExtension(name) });
  return { gl, regl: createRegl({ gl, extensions: Object.keys(builtIn) }) };
}
