#ifdef OPACITY_MAP
attribute vec2 uv;
varying vec2 vUv;
#endif

void main() {
#ifdef OPACITY_MAP
  vUv = uv;
#endif
  gl_Position = project(place(position));
}
