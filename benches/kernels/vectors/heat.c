#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static float plate[128][128], after[128][128];

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int i = 1; i <= n; i++)
    for (int j = 1; j <= n; j++) plate[i][j] = next() % 1000;
  for (int turn = 1; turn <= rounds; turn++) {
    plate[turn % n + 1][n / 2] = next();
    for (int i = 1; i <= n; i++)
      for (int j = 1; j <= n; j++)
        after[i][j] = (plate[i - 1][j] + plate[i + 1][j] + plate[i][j - 1] + plate[i][j + 1]) * 0.25f;
    for (int i = 1; i <= n; i++)
      for (int j = 1; j <= n; j++) plate[i][j] = after[i][j] > 900 ? 900 : after[i][j];
    total += (long)plate[n / 2][n / 2];
  }
  printf("%ld\n", (long)(total));
}
