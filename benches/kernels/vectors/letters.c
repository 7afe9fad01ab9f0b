#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static long seed, total;
static int vowels(const char *s, int n) {
  int count = 0;
  for (int i = 0; i < n; i++)
    count += (s[i] == 'A') | (s[i] == 'E') | (s[i] == 'I') | (s[i] == 'O') | (s[i] == 'U');
  return count;
}

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

int main(void) {
  int n, rounds;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  char *text = malloc(n), *upper = malloc(n), *reversed = malloc(n);
  for (int i = 0; i < n; i++) text[i] = next() % 90 + 33;
  for (int turn = 1; turn <= rounds; turn++) {
    text[turn % n] = next() % 90 + 33;
    for (int i = 0; i < n; i++) upper[i] = text[i] >= 'a' && text[i] <= 'z' ? text[i] - 32 : text[i];
    for (int i = 0; i < n; i++) reversed[i] = upper[n - 1 - i];
    for (int i = 0; i < n; i++)
      if (reversed[i] == text[i]) total++;
    total += vowels(reversed, n);
  }
  printf("%ld\n", (long)(total));
}
