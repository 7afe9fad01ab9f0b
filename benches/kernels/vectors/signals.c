#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static double x[2001], y[2001];
static int levels[2001];

static void compress(double *output, const double *input, double gain, int n) {
  for (int i = 1; i <= n; i++) output[i] = input[i] > 0 ? sqrt(input[i]) * gain : input[i] * 0.125;
}

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int i = 1; i <= n; i++) levels[i] = next() - 16000;
  for (int turn = 1; turn <= rounds; turn++) {
    levels[turn % n + 1] = next() - 16000;
    for (int i = 1; i <= n; i++) x[i] = levels[i] + y[i] * 0.5 + i;
    compress(y, x, 3, n);
    for (int i = 1; i <= n; i++) levels[i] = (int)(x[i] * 0.5 - y[i]);
    total += levels[turn % n + 1];
  }
  printf("%ld\n", (long)(total));
}
