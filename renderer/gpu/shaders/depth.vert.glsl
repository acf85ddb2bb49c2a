void main() {
#ifdef MAPS
  placeMaps();
#endif
  gl_Position = project(place(position));
}
