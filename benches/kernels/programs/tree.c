#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int key; struct Node *left, *right; } Node;
static long seed;

static int next(void) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536;
}

static void add(Node **tree, int key) {
  if (!*tree) {
    *tree = malloc(sizeof(Node));
    **tree = (Node){key, 0, 0};
  } else if (key < (*tree)->key) add(&(*tree)->left, key);
  else add(&(*tree)->right, key);
}

static int height(Node *tree) {
  if (!tree) return 0;
  int left = height(tree->left), right = height(tree->right);
  return left > right ? left + 1 : right + 1;
}

static void release(Node *tree) {
  if (tree) {
    release(tree->left);
    release(tree->right);
    free(tree);
  }
}

int main(void) {
  int n, rounds;
  long total = 0;
  if (scanf("%d %d %ld", &n, &rounds, &seed) != 3) return 1;
  for (int round = 1; round <= rounds; round++) {
    Node *root = 0;
    for (int i = 1; i <= n; i++) add(&root, next());
    total += height(root);
    release(root);
  }
  printf("%ld\n", total);
}
