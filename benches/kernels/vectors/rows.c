#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static double **matrix(int n) {
  double **rows = malloc(n * sizeof *rows);
  for (int i = 0; i < n; i++) rows[i] = calloc(n, sizeof(double));
  return rows;
}

static void add_product(double **c, double **a, double **b, int n) {
  for (int i = 0; i < n; i++)
    for (int k = 0; k < n; k++)
      for (int j = 0; j < n; j++) c[i][j] += a[i][k] * b[k][j];
}

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  double **a = matrix(n), **b = matrix(n), **c = matrix(n);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      a[i][j] = next() % 100;
      b[i][j] = next() % 100;
    }
  for (int turn = 1; turn <= rounds; turn++) {
    add_product(c, a, b, n);
    total += lrint(c[turn % n][7]);
  }
  printf("%ld\n", (long)(total));
}
