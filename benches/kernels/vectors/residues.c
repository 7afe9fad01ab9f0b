#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static int a[10001], b[10001];

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int i = 1; i <= n; i++) a[i] = next();
  for (int turn = 1; turn <= rounds; turn++) {
    for (int i = 1; i <= n; i++) b[i] = (b[i] * 31 + a[i]) % 10007;
    for (int i = 1; i <= n; i++) a[i] = (a[i] + b[i]) / 2 + b[i] / 10;
    int count = 0;
    for (int i = 1; i <= n; i++)
      if (a[i] % 3 == 0) count++;
    total += count;
  }
  printf("%ld\n", (long)(total));
}
