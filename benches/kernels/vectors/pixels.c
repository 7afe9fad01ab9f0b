#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static unsigned char a[10000], b[10000], c[10000];

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int i = 0; i < n; i++) a[i] = next() % 256;
  for (int turn = 1; turn <= rounds; turn++) {
    a[turn % n] = next() % 256;
    for (int i = 1; i < n - 1; i++) b[i] = (a[i - 1] + 2 * a[i] + a[i + 1]) / 4;
    for (int i = 0; i < n; i++) c[i] = (a[i] * 77 + b[i] * 179) >> 8;
    for (int i = 0; i < n; i++) {
      int level = c[i] + 40;
      c[i] = level > 255 ? 255 : level;
    }
    int distance = 0;
    for (int i = 0; i < n; i++) distance += abs(a[i] - c[i]);
    total += distance;
  }
  printf("%ld\n", (long)(total));
}
