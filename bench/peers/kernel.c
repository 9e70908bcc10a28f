/* The gain and gradient loops in plain C, for six links. Usage: kernel ELEMENTS ROUNDS   (prints seconds a round) */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SLOTS = 6 };

__attribute__((noinline)) static void respond(int n, const double *restrict q, const double *restrict v, double *restrict h) {
  double re = 0, im = 0;
  for (int m = 0; m < n; m++) {
    re += v[m] * q[m] + v[n + m] * q[n + m];
    im += v[m] * q[n + m] - v[n + m] * q[m];
  }
  h[0] = re;
  h[1] = im;
}

__attribute__((noinline)) static void gather(int n, const double *restrict q, const double *restrict h, double *restrict re,
                                             double *restrict im) {
  for (int m = 0; m < n; m++) {
    re[m] += h[0] * q[m] - h[1] * q[n + m];
    im[m] += h[0] * q[n + m] + h[1] * q[m];
  }
}

int main(int count, char **words) {
  if (count != 3) return 2;
  int n = atoi(words[1]), rounds = atoi(words[2]);
  double *q = calloc((2 * SLOTS + 8) * n, sizeof *q), *v = q + 2 * SLOTS * n, *g = v + 4 * n, h[2 * SLOTS], best = 1e9;
  for (int at = 0; at < (2 * SLOTS + 4) * n; at++) q[at] = (double)rand() / RAND_MAX - 0.5;
  for (int repeat = 0; repeat < 5; repeat++) {
    clock_t began = clock();
    for (int round = 0; round < rounds; round++) {
      for (int slot = 0; slot < SLOTS; slot++) respond(n, q + 2 * n * slot, v + 2 * n * (slot % 2), h + 2 * slot);
      for (int slot = 0; slot < SLOTS; slot++)
        gather(n, q + 2 * n * slot, h + 2 * slot, g + 2 * n * (slot % 2), g + 2 * n * (slot % 2) + n);
    }
    double seconds = (double)(clock() - began) / CLOCKS_PER_SEC / rounds;
    if (seconds < best) best = seconds;
  }
  printf("%g %g\n", best, g[0]);
  return 0;
}
