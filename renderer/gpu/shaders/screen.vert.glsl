attribute vec2 corner;
varying vec2 vScreen;

void main() {
  vScreen = corner;
  gl_Position = vec4(corner, 0.0, 1.0);
}
