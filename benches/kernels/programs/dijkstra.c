#include <stdio.h>

typedef struct { int cost, node; } Entry;
static int first[20001], cost[20001], n, size;
static struct { int target, weight, link; } edges[100001];
static Entry heap[100002];
static long total;
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

static void swap(Entry *a, Entry *b) {
  Entry t = *a;
  *a = *b;
  *b = t;
}

static void push(int cost, int node) {
  heap[++size] = (Entry){cost, node};
  for (int i = size; i > 1 && heap[i / 2].cost > heap[i].cost; i /= 2) swap(&heap[i], &heap[i / 2]);
}

static Entry pop(void) {
  Entry top = heap[1];
  heap[1] = heap[size--];
  for (int i = 1; 2 * i <= size;) {
    int child = 2 * i;
    if (child < size && heap[child + 1].cost < heap[child].cost) child++;
    if (heap[i].cost <= heap[child].cost) break;
    swap(&heap[i], &heap[child]);
    i = child;
  }
  return top;
}

static void search(int source) {
  for (int i = 1; i <= n; i++) cost[i] = 1000000000;
  cost[source] = 0;
  push(0, source);
  while (size > 0) {
    Entry top = pop();
    if (top.cost > cost[top.node]) continue;
    total += top.cost;
    for (int e = first[top.node]; e != 0; e = edges[e].link)
      if (top.cost + edges[e].weight < cost[edges[e].target]) {
        cost[edges[e].target] = top.cost + edges[e].weight;
        push(cost[edges[e].target], edges[e].target);
      }
  }
}

int main(void) {
  int m, rounds;
  if (scanf("%d %d %d %ld", &n, &m, &rounds, &seed) != 4) return 1;
  for (int i = 1; i <= m; i++) {
    int from = next() % n + 1;
    edges[i].target = next() % n + 1;
    edges[i].weight = next() % 1000 + 1;
    edges[i].link = first[from];
    first[from] = i;
  }
  for (int i = 1; i <= rounds; i++) search(i);
  printf("%ld\n", total);
}
