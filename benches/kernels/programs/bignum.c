#include <stdio.h>

enum { BASE = 10000 };
typedef struct { short size; int digit[10001]; } Big;
static Big x;

static void multiply(Big *a, int factor) {
  int carry = 0;
  for (int i = 1; i <= a->size; i++) {
    carry += a->digit[i] * factor;
    a->digit[i] = carry % BASE;
    carry /= BASE;
  }
  for (; carry > 0; carry /= BASE) a->digit[++a->size] = carry % BASE;
}

static void divide(Big *a, int divisor) {
  int rest = 0;
  for (int i = a->size; i >= 1; i--) {
    rest = rest * BASE + a->digit[i];
    a->digit[i] = rest / divisor;
    rest %= divisor;
  }
  while (a->size > 1 && a->digit[a->size] == 0) a->size--;
}

int main(void) {
  int n, sum = 0;
  if (scanf("%d", &n) != 1) return 1;
  x.size = x.digit[1] = 1;
  for (int i = 2; i <= n; i++) multiply(&x, i);
  for (int i = 1; i <= x.size; i++) sum += x.digit[i];
  for (int i = n; i >= 8; i--) divide(&x, i);
  printf("%d %d\n", sum, x.digit[1]);
}
