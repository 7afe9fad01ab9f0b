#include <stdio.h>

typedef double Matrix[300][300];
static Matrix a, b, c;
static int n;
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

static void multiply(Matrix x, Matrix y, Matrix product) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      double sum = 0;
      for (int k = 0; k < n; k++) sum += x[i][k] * y[k][j];
      product[i][j] = sum;
    }
}

static void eliminate(Matrix m) {
  for (int k = 0; k < n - 1; k++)
    for (int i = k + 1; i < n; i++) {
      double factor = m[i][k] / m[k][k];
      for (int j = k; j < n; j++) m[i][j] -= factor * m[k][j];
    }
}

int main(void) {
  int rounds;
  double trace = 0;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int round = 1; round <= rounds; round++) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) a[i][j] = next() % 10, b[i][j] = next() % 10;
      a[i][i] = b[i][i] = 1000;
    }
    multiply(a, b, c);
    eliminate(a), eliminate(b), eliminate(c);
    for (int i = 0; i < n; i++) trace = trace + a[i][i] + b[i][i] + c[i][i];
  }
  printf("%.1f\n", trace);
}
