#include <stdbool.h>
#include <stdio.h>

static bool composite[2000001];

static bool is_prime(int n) {
  for (int d = 2; d * d <= n; d++)
    if (n % d == 0) return false;
  return n > 1;
}

static int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }

static int digit_sum(int n) {
  int sum = 0;
  for (; n > 0; n /= 10) sum += n % 10;
  return sum;
}

int main(void) {
  int n, rounds;
  long total = 0;
  if (scanf("%d %d", &n, &rounds) != 2) return 1;
  for (int round = 1; round <= rounds; round++) {
    for (int i = 2; i <= n; i++) composite[i] = false;
    for (int i = 2; i <= n; i++)
      if (!composite[i]) {
        total++;
        for (int j = 2 * i; j <= n; j += i) composite[j] = true;
      }
  }
  for (int i = 1; i <= n / 4; i++) total += is_prime(i);
  for (int i = 1; i <= n; i++) total += gcd(n, i);
  for (int i = 1; i <= 5 * n; i++) total += digit_sum(i);
  printf("%ld\n", total);
}
