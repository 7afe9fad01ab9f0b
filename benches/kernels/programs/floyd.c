#include <stdio.h>

static int d[1000][1000];
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n;
  long total = 0;
  if (scanf("%d %ld", &n, &seed) != 2) return 1;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) d[i][j] = i == j ? 0 : next() + 1;
  for (int k = 0; k < n; k++)
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        if (d[i][k] + d[k][j] < d[i][j]) d[i][j] = d[i][k] + d[k][j];
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) total += d[i][j];
  printf("%ld\n", total);
}
