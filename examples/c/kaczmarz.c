// Cyclic Kaczmarz in C, against the module ABI (docs/abi.md). It needs clang and lld, and no C library:
//
//   clang --target=wasm32 -O2 -nostdlib -Wl,--no-entry,--import-memory kaczmarz.c -o kaczmarz.wasm

#include <stdint.h>

#define EXPORT(name) __attribute__((export_name(name)))

// The declaration, in a custom section, is written as at the top of an AssemblyScript method.
__asm__(".section .custom_section.solverbench,\"\",@\n"
        ".ascii \"/** Cyclic Kaczmarz in C @classes linear-system */\\n\"\n"
        ".ascii \"export class Parameters { /** The relaxation. @range (0, 2) */ omega: f64 = 1; }\"\n"
        ".text\n");

enum Status { CONTINUE, DONE, BREAKDOWN };

typedef struct {
  char name[16];
  void *address;
  uint32_t length;
} Field;

typedef struct {
  uint64_t seed;
  double tolerance;
  int32_t stopper, field_count;
  Field fields[];
} Problem;

typedef struct {
  double *values;
  uint32_t length;
} Answer;

// The linker puts this after the static data and the stack.
extern char __heap_base;
static uintptr_t top = (uintptr_t)&__heap_base;

static int m, n;
static const int32_t *row_start, *columns; // Null if A is dense.
static const double *values, *b;
static double *weights;
static Answer x;

EXPORT("abi_version") int abi_version(void) { return 1; }

EXPORT("allocate") void *allocate(uint32_t bytes) {
  uintptr_t start = (top + 15) & ~(uintptr_t)15;
  int64_t missing = (((uint64_t)start + bytes + 65535) >> 16) - __builtin_wasm_memory_size(0);
  if (missing > 0 && __builtin_wasm_memory_grow(0, missing) == (uintptr_t)-1) __builtin_trap();
  top = start + bytes;
  return (void *)start;
}

static void *find(const Problem *problem, const char *name) {
  for (int k = 0; k < problem->field_count; k++) {
    const Field *field = &problem->fields[k];
    int at = 0;
    while (name[at] && name[at] == field->name[at]) at++;
    if (name[at] == field->name[at]) return field->address;
  }
  return 0;
}

static int first(int i) { return row_start ? row_start[i] : i * n; }
static int column(int i, int p) { return columns ? columns[p] : p - i * n; }

EXPORT("setup") int setup(const Problem *problem, const double *parameters) {
  const int32_t *shape = find(problem, "A.shape");
  m = shape[0];
  n = shape[1];
  row_start = find(problem, "A.rowStart");
  columns = find(problem, "A.columns");
  values = find(problem, "A.values");
  b = find(problem, "b");
  x = (Answer){find(problem, "x0"), n};

  // omega / |a_i|^2, or 0 for an empty row.
  weights = allocate(m * sizeof(double));
  for (int i = 0; i < m; i++) {
    double norm = 0;
    for (int p = first(i); p < first(i + 1); p++) norm += values[p] * values[p];
    weights[i] = norm > 0 ? parameters[0] / norm : 0;
  }
  return CONTINUE;
}

// One sweep over the rows.
EXPORT("step") int step(void) {
  for (int i = 0; i < m; i++) {
    const int start = first(i), end = first(i + 1);
    double residual = b[i];
    for (int p = start; p < end; p++) residual -= values[p] * x.values[column(i, p)];
    for (int p = start; p < end; p++) x.values[column(i, p)] += weights[i] * residual * values[p];
  }
  return CONTINUE;
}

EXPORT("answer") Answer *answer(void) { return &x; }
