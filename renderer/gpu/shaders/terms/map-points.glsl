// Each map in use has a #define: its number, whether it stops at its edges, whether it is blurred, and its texture.

#ifdef MAPS
// A map's point holds where the map is read, its amount and its blur.
#ifndef VERTEX_STAGE
in vec4 mapPoints[MAPS];
#else
out vec4 mapPoints[MAPS];
in vec2 uv;
// For each map: the row that gives u, with the amount; the row that gives v, with the blur.
uniform vec4 mapRows[2 * MAPS];

vec4 mapPoint(vec4 uRow, vec4 vRow) {
  return vec4(dot(uRow.xy, uv) + uRow.z, dot(vRow.xy, uv) + vRow.z, uRow.w, vRow.w);
}

void placeMaps() {
  mapPoints[0] = mapPoint(mapRows[0], mapRows[1]);
#if MAPS > 1
  mapPoints[1] = mapPoint(mapRows[2], mapRows[3]);
#endif
#if MAPS > 2
  for (int map = 2; map < MAPS; map++) mapPoints[map] = mapPoint(mapRows[2 * map], mapRows[2 * map + 1]);
#endif
}
#endif
#endif
