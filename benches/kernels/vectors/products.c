#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static long dot(const int *x, const int *y, int n) {
  long sum = 0;
  for (int i = 0; i < n; i++) sum += (long)x[i] * y[i];
  return sum;
}

static int short_dot(const short *x, const short *y, int n) {
  int sum = 0;
  for (int i = 0; i < n; i++) sum += x[i] * y[i];
  return sum;
}

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  int *a = calloc(n, 4), *b = calloc(n, 4);
  short *c = calloc(n, 2), *d = calloc(n, 2);
  for (int i = 0; i < n; i++) {
    a[i] = next();
    b[i] = next() - 16000;
    c[i] = a[i] % 500;
    d[i] = b[i] % 500;
  }
  for (int turn = 1; turn <= rounds; turn++) {
    a[turn % n] = next();
    c[turn % n] = turn % 500;
    total += dot(a, b, n) + short_dot(c, d, n);
  }
  printf("%ld\n", (long)(total));
}
