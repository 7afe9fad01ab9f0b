#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static int a[10001];

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int i = 1; i <= n; i++) a[i] = next() - 16000;
  for (int turn = 1; turn <= rounds; turn++) {
    a[turn % n + 1] = next() - 16000;
    for (int i = 1; i <= n; i++) total += a[i];
    int least = a[1], most = a[1], count = 0;
    for (int i = 2; i <= n; i++) {
      if (a[i] < least) least = a[i];
      if (a[i] > most) most = a[i];
    }
    for (int i = 1; i <= n; i++)
      if (a[i] > 0 && a[i] < turn) count++;
    total += most - least + count;
  }
  printf("%ld\n", (long)(total));
}
