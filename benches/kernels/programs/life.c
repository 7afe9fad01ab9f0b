#include <stdio.h>
#include <string.h>

static const short down[] = {-1, -1, -1, 0, 0, 1, 1, 1}, right[] = {-1, 0, 1, -1, 1, -1, 0, 1};
static unsigned char grid[202][202], coming[202][202];
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, steps, alive = 0;
  if (scanf("%d %d %ld", &n, &steps, &seed) != 3) return 1;
  for (int i = 1; i <= n; i++)
    for (int j = 1; j <= n; j++) grid[i][j] = next() % 2;
  for (int step = 1; step <= steps; step++) {
    for (int i = 1; i <= n; i++)
      for (int j = 1; j <= n; j++) {
        int around = 0;
        for (int k = 0; k < 8; k++) around += grid[i + down[k]][j + right[k]];
        coming[i][j] = around == 3 || (around == 2 && grid[i][j] == 1);
      }
    memcpy(grid, coming, sizeof grid);
    for (int i = 1; i <= n; i++)
      for (int j = 1; j <= n; j++) alive += grid[i][j];
  }
  printf("%d\n", alive);
}
