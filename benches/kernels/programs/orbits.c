#include <math.h>
#include <stdio.h>

typedef struct { double x, y, z; } Vector;
static struct { Vector place, speed; double mass; } bodies[21];
static int n;

static Vector difference(const Vector *a, const Vector *b) {
  return (Vector){a->x - b->x, a->y - b->y, a->z - b->z};
}

static void add_scaled(Vector *sum, Vector v, double factor) {
  sum->x += v.x * factor, sum->y += v.y * factor, sum->z += v.z * factor;
}

static void advance(double time) {
  for (int i = 1; i < n; i++)
    for (int j = i + 1; j <= n; j++) {
      Vector d = difference(&bodies[i].place, &bodies[j].place);
      double square = d.x * d.x + d.y * d.y + d.z * d.z, pull = time / (square * sqrt(square));
      add_scaled(&bodies[i].speed, d, -bodies[j].mass * pull);
      add_scaled(&bodies[j].speed, d, bodies[i].mass * pull);
    }
  for (int i = 1; i <= n; i++) add_scaled(&bodies[i].place, bodies[i].speed, time);
}

int main(void) {
  int steps;
  if (scanf("%d %d", &n, &steps) != 2) return 1;
  bodies[1].mass = 1024;
  for (int i = 2; i <= n; i++) {
    bodies[i].mass = 0.0078125;
    bodies[i].place = (Vector){i * i, 0, 0.25};
    bodies[i].speed.y = 32.0 / i;
  }
  for (int step = 1; step <= steps; step++) advance(0.0009765625);
  printf("%.2f\n", bodies[n].place.x);
}
