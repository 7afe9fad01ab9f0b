#include <stdbool.h>
#include <stdio.h>

static bool column[17], rising[33], falling[31];
static int n, count;

static void place(int row) {
  for (int c = 1; c <= n; c++)
    if (!column[c] && !rising[row + c] && !falling[row - c + 15]) {
      if (row == n) count++;
      else {
        column[c] = rising[row + c] = falling[row - c + 15] = true;
        place(row + 1);
        column[c] = rising[row + c] = falling[row - c + 15] = false;
      }
    }
}

int main(void) {
  if (scanf("%d", &n) != 1) return 1;
  place(1);
  printf("%d\n", count);
}
