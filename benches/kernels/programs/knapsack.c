#include <stdio.h>

static int best[100001], ways[100001];
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, capacity;
  if (scanf("%d %d %ld", &n, &capacity, &seed) != 3) return 1;
  for (int i = 1; i <= n; i++) {
    int weight = next() % 500 + 1, price = next() % 1000;
    for (int j = capacity; j >= weight; j--)
      if (best[j - weight] + price > best[j]) best[j] = best[j - weight] + price;
  }
  ways[0] = 1;
  for (int i = 1; i <= n / 5; i++) {
    int weight = next() % 500 + 20;
    for (int j = weight; j <= capacity; j++) ways[j] = (ways[j] + ways[j - weight]) % 1000000007;
  }
  printf("%d %d\n", best[capacity], ways[capacity]);
}
