// Sums the lights that reach a point. Up to sixteen are constants, each compiled for its kind; more come from a table.

#if defined(GOURAUD) || !defined(VERTEX_STAGE)

#ifdef LIGHT_TABLE
uniform sampler2D lightTable, lightLists;
// Where this draw's list starts and its length; then the rows of the table and of the lists.
uniform vec4 lightList;

const float LIST_WIDTH = 1024.0;

vec4 lightField(float field, float row) {
  return texture(lightTable, vec2((field + 0.5) / 8.0, row));
}

void addLights(inout Lit lit, Point point) {
  const bvec4 kind = LIGHT_TABLE;
  vec4 list = lightList;
  for (int count = 0; count < MOST_LIGHTS; count++) {
    if (float(count) >= list.y) break;
    float entry = list.x + float(count);
    vec2 cell = vec2(mod(entry, LIST_WIDTH), floor(entry / LIST_WIDTH));
    float row = (texture(lightLists, (cell + 0.5) / vec2(LIST_WIDTH, list.w)).r + 0.5) / list.z;
    Light light = Light(lightField(0.0, row), lightField(1.0, row), vec4(0), vec4(0), vec4(0), vec4(0), vec4(0), vec4(0));
    if (IS_SPOT(kind)) {
      light.axis = lightField(2.0, row);
      light.cone = lightField(3.0, row);
    }
    if (IS_SHADOWED(kind) || IS_SHAPED(kind)) {
      light.right = lightField(4.0, row);
      light.up = lightField(5.0, row);
    }
    if (IS_SHADOWED(kind)) {
      light.tile = lightField(6.0, row);
      light.softness = lightField(7.0, row);
    }
    ADD_LIGHT(kind)
  }
}
#else
// A light has only the rows that its kind uses; the others here are never read.
#define LIGHT_FROM(at) Light(ROW(at), ROW(at + 1), ROW(at + 2), ROW(at + 3), ROW(at + 4), ROW(at + 5), ROW(at + 6), ROW(at + 7))
#define ADD_CONSTANT(at, kind) { Light light = LIGHT_FROM(at); ADD_LIGHT(kind) }

// The lights are written out one by one, because software drivers do not unroll loops.
void addLights(inout Lit lit, Point point) {
#ifdef LIGHT_0
  ADD_CONSTANT(LIGHT_0_AT, LIGHT_0)
#endif
#ifdef LIGHT_1
  ADD_CONSTANT(LIGHT_1_AT, LIGHT_1)
#endif
#ifdef LIGHT_2
  ADD_CONSTANT(LIGHT_2_AT, LIGHT_2)
#endif
#ifdef LIGHT_3
  ADD_CONSTANT(LIGHT_3_AT, LIGHT_3)
#endif
#ifdef LIGHT_4
  ADD_CONSTANT(LIGHT_4_AT, LIGHT_4)
#endif
#ifdef LIGHT_5
  ADD_CONSTANT(LIGHT_5_AT, LIGHT_5)
#endif
#ifdef LIGHT_6
  ADD_CONSTANT(LIGHT_6_AT, LIGHT_6)
#endif
#ifdef LIGHT_7
  ADD_CONSTANT(LIGHT_7_AT, LIGHT_7)
#endif
#ifdef LIGHT_8
  ADD_CONSTANT(LIGHT_8_AT, LIGHT_8)
#endif
#ifdef LIGHT_9
  ADD_CONSTANT(LIGHT_9_AT, LIGHT_9)
#endif
#ifdef LIGHT_10
  ADD_CONSTANT(LIGHT_10_AT, LIGHT_10)
#endif
#ifdef LIGHT_11
  ADD_CONSTANT(LIGHT_11_AT, LIGHT_11)
#endif
#ifdef LIGHT_12
  ADD_CONSTANT(LIGHT_12_AT, LIGHT_12)
#endif
#ifdef LIGHT_13
  ADD_CONSTANT(LIGHT_13_AT, LIGHT_13)
#endif
#ifdef LIGHT_14
  ADD_CONSTANT(LIGHT_14_AT, LIGHT_14)
#endif
#ifdef LIGHT_15
  ADD_CONSTANT(LIGHT_15_AT, LIGHT_15)
#endif
}
#endif
#endif
