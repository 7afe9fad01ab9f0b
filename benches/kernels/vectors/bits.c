#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static unsigned long a[1001], b[1001], c[1001];

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int i = 0; i <= n; i++) {
    a[i] = next() * 281479271743489ul;
    b[i] = next() * 140739635871745ul;
  }
  for (int turn = 1; turn <= rounds; turn++) {
    for (int i = 0; i < n; i++) c[i] = a[i] >> 1 | a[i + 1] << 63;
    for (int i = 0; i < n; i++) a[i] = c[i] ^ (b[i] & ~a[i]);
    for (int i = 0; i < n; i++) total += __builtin_popcountl(a[i] & b[i]);
  }
  printf("%ld\n", (long)(total));
}
