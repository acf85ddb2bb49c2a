// The numbers that stay the same over a draw, as rows of four. Each block of them has a #define for its first row.
// A software driver reads a uniform anew for every few pixels, at about seven times the cost of a varying, so the
// vertex shader hands over as many rows as there is room for. They arrive right to about one part in a million.
// On hardware, CARRIED is not defined, and all rows stay uniforms.

#ifdef CONSTANTS
uniform vec4 constants[CONSTANTS];

// Both sides of a constant condition must compile, so indices are kept in range.
#define WITHIN(at, count) ((at) < (count) ? (at) : 0)

#ifndef CARRIED
#define ROW(at) constants[WITHIN(at, CONSTANTS)]
void carryConstants() {}
#elif defined(VERTEX_STAGE)
out vec4 carried[CARRIED];
#define ROW(at) constants[WITHIN(at, CONSTANTS)]
#define CARRY(at) if (at < CARRIED) carried[WITHIN(at, CARRIED)] = ROW(at);
#define CARRY_SIX(at) CARRY(at) CARRY(at + 1) CARRY(at + 2) CARRY(at + 3) CARRY(at + 4) CARRY(at + 5)

void carryConstants() {
  CARRY_SIX(0) CARRY_SIX(6) CARRY_SIX(12) CARRY_SIX(18)
}
#else
in vec4 carried[CARRIED];
#define ROW(at) ((at) < CARRIED ? carried[WITHIN(at, CARRIED)] : constants[WITHIN(at, CONSTANTS)])
#endif
#endif
