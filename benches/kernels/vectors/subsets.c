#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static _Bool reached[10001];
static int best[10001];

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  reached[0] = 1;
  for (int turn = 1; turn <= rounds; turn++) {
    int weight = 2 * (next() % 1000) + 50, price = next() % 1000;
    for (int i = n; i >= weight; i--) reached[i] |= reached[i - weight];
    for (int i = n; i >= weight; i--) {
      int with = best[i - weight] + price;
      best[i] = with > best[i] ? with : best[i];
    }
    total += best[n] + reached[turn % n];
  }
  printf("%ld\n", (long)(total));
}
