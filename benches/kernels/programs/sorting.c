#include <stdio.h>

static int data[1000001];
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

static void fill(int n) {
  for (int i = 1; i <= n; i++) data[i] = next();
}

static void quick_sort(int *a, int left, int right) {
  int i = left, j = right, pivot = a[(left + right) / 2];
  do {
    while (a[i] < pivot) i++;
    while (pivot < a[j]) j--;
    if (i <= j) {
      int t = a[i];
      a[i++] = a[j];
      a[j--] = t;
    }
  } while (i <= j);
  if (left < j) quick_sort(a, left, j);
  if (i < right) quick_sort(a, i, right);
}

static void bubble_sort(int *a, int n) {
  for (int i = 1; i < n; i++)
    for (int j = 1; j <= n - i; j++)
      if (a[j] > a[j + 1]) {
        int t = a[j];
        a[j] = a[j + 1];
        a[j + 1] = t;
      }
}

static void insertion_sort(int *a, int n) {
  for (int i = 2; i <= n; i++) {
    int item = a[i], j = i - 1;
    for (; j >= 1 && a[j] > item; j--) a[j + 1] = a[j];
    a[j + 1] = item;
  }
}

int main(void) {
  int large, small;
  if (scanf("%d %d %ld", &large, &small, &seed) != 3) return 1;
  fill(large), quick_sort(data, 1, large), printf("%d\n", data[large / 3]);
  fill(small), bubble_sort(data, small), printf("%d\n", data[small / 3]);
  fill(3 * small), insertion_sort(data, 3 * small), printf("%d\n", data[small]);
}
