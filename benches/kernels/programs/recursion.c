#include <stdio.h>

static int moves[4][4];

static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

static int choose(int n, int k) {
  return k == 0 || k == n ? 1 : choose(n - 1, k - 1) + choose(n - 1, k);
}

static void hanoi(int n, int source, int target, int spare) {
  if (n > 0) {
    hanoi(n - 1, source, spare, target);
    moves[source][target]++;
    hanoi(n - 1, spare, target, source);
  }
}

int main(void) {
  int a, b, c;
  if (scanf("%d %d %d", &a, &b, &c) != 3) return 1;
  hanoi(c, 1, 3, 2);
  printf("%d %d %d\n", fibonacci(a), choose(b, b / 2), moves[1][3]);
}
