#include <stdio.h>

static char a[1501], b[1501];
static short d[1501][1501];
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

static short min(short x, short y) { return x < y ? x : y; }

int main(void) {
  int n, rounds, total = 0;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int round = 1; round <= rounds; round++) {
    for (int i = 1; i <= n; i++) {
      a[i] = 'a' + next() % 20;
      b[i] = 'a' + next() % 20;
      d[i][0] = d[0][i] = i;
    }
    for (int i = 1; i <= n; i++)
      for (int j = 1; j <= n; j++)
        if (a[i] == b[j]) d[i][j] = d[i - 1][j - 1];
        else d[i][j] = min(min(d[i - 1][j], d[i][j - 1]), d[i - 1][j - 1]) + 1;
    total += d[n][n];
  }
  printf("%d\n", total);
}
