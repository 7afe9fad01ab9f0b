#include <stdio.h>

typedef enum { PUSH, LOAD, STORE, ADD, SUBTRACT, MULTIPLY, REMAINDER, JUMP_IF_POSITIVE, STOP } Op;
static struct { Op op; int argument; } code[100];
static long stack[101], memory[10];
static int size;

static void emit(Op op, int argument) {
  code[size].op = op;
  code[size++].argument = argument;
}

static void run(void) {
  for (int pc = 0, top = 0;;) {
    Op op = code[pc].op;
    int argument = code[pc++].argument;
    switch (op) {
    case PUSH: stack[++top] = argument; break;
    case LOAD: stack[++top] = memory[argument]; break;
    case STORE: memory[argument] = stack[top--]; break;
    case ADD: top--, stack[top] += stack[top + 1]; break;
    case SUBTRACT: top--, stack[top] -= stack[top + 1]; break;
    case MULTIPLY: top--, stack[top] *= stack[top + 1]; break;
    case REMAINDER: top--, stack[top] %= stack[top + 1]; break;
    case JUMP_IF_POSITIVE: if (stack[top--] > 0) pc = argument; break;
    case STOP: return;
    }
  }
}

int main(void) {
  if (scanf("%ld", &memory[0]) != 1) return 1;
  emit(LOAD, 0), emit(LOAD, 0), emit(MULTIPLY, 0), emit(PUSH, 7), emit(REMAINDER, 0);
  emit(LOAD, 1), emit(ADD, 0), emit(STORE, 1);
  emit(LOAD, 0), emit(PUSH, 1), emit(SUBTRACT, 0), emit(STORE, 0);
  emit(LOAD, 0), emit(JUMP_IF_POSITIVE, 0), emit(STOP, 0);
  run();
  printf("%ld\n", memory[1]);
}
