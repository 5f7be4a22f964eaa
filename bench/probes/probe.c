/* The probes for one type (BITS) and vector size (BYTES, 0 for scalars).
 *
 * A pipe of latency L is full when L independent chains feed it, so each loop keeps as many chains
 * as the registers hold. Values stay near 1: none becomes subnormal or infinite. */
#include "bench/probes/probe.h"

#if BITS == 32
typedef float real;
#else
typedef double real;
#endif

#if BYTES == 0
typedef real vector;
#else
typedef real vector __attribute__((vector_size(BYTES)));
#endif

#if defined(__aarch64__)
#define REGISTER "w"
#elif defined(__x86_64__)
#define REGISTER "v"
#else
#define REGISTER "g"
#endif

#if defined(__aarch64__) || BYTES == 64
#define CHAINS 24 /* of 32 registers */
#else
#define CHAINS 12 /* of 16 registers */
#endif

#if BYTES > 16 || (BYTES == 16 && defined(__aarch64__))
#define FUSED 1
#else
#define FUSED 0
#endif

enum {
    LANES = BYTES > 0 ? BYTES / sizeof(real) : 1,
    PAIRS = FUSED ? CHAINS : CHAINS / 2 + 1,
    UNROLL = 4, /* in one iteration, so that the loop's own instructions hardly count */
    STORES = 64
};

/* The compiler must have the value in a register here, and knows nothing of it afterwards. */
#define PIN(value) __asm__ volatile("" : "+" REGISTER(value))
#define UNROLLED _Pragma("GCC unroll 128")

static inline vector pinned(real value) {
    vector all = (vector){0} + value;
    PIN(all);
    return all;
}

/* One product in a dependency chain. In the fused form the chain is the addend too: NEON overwrites
 * the addend, so any other would have to be copied first. */
static inline vector product(vector chain, vector one, vector zero) {
    return FUSED ? chain * zero + chain : chain * one;
}

static void products(void *unused, size_t iterations) {
    (void)unused;
    const vector one = pinned(1), zero = pinned(0);
    vector chain[CHAINS];
    UNROLLED for (int k = 0; k < CHAINS; k++) {
        chain[k] = pinned(1);
    }
    for (size_t i = 0; i < iterations; i++) {
        UNROLLED for (int k = 0; k < UNROLL * CHAINS; k++) {
            vector next = product(chain[k % CHAINS], one, zero);
            PIN(next);
            chain[k % CHAINS] = next;
        }
    }
}

static void sums(void *unused, size_t iterations) {
    (void)unused;
    const vector zero = pinned(0);
    vector chain[CHAINS];
    UNROLLED for (int k = 0; k < CHAINS; k++) {
        chain[k] = pinned(1);
    }
    for (size_t i = 0; i < iterations; i++) {
        UNROLLED for (int k = 0; k < UNROLL * CHAINS; k++) {
            vector next = chain[k % CHAINS] + zero;
            PIN(next);
            chain[k % CHAINS] = next;
        }
    }
}

/* Products and sums in equal numbers. The fused ISAs have three-operand instructions, so their sums
 * need no chains and leave all registers to the slower products. The other ISAs split the registers
 * between products and sums. */
static void mixed(void *unused, size_t iterations) {
    (void)unused;
    const vector one = pinned(1);
    vector zero = pinned(0);
    vector chain[PAIRS], total[PAIRS];
    UNROLLED for (int k = 0; k < PAIRS; k++) {
        chain[k] = pinned(1);
        total[k] = FUSED ? one : pinned(1);
    }
    for (size_t i = 0; i < iterations; i++) {
        UNROLLED for (int k = 0; k < UNROLL * PAIRS; k++) {
            vector next = product(chain[k % PAIRS], one, zero);
            PIN(next);
            chain[k % PAIRS] = next;
            PIN(zero);
            vector sum = total[k % PAIRS] + zero;
            PIN(sum);
            total[k % PAIRS] = FUSED ? one : sum;
        }
    }
}

static void stores(void *unused, size_t iterations) {
    (void)unused;
    static _Alignas(64) volatile vector lines[STORES];
    const vector value = pinned(1);
    for (size_t i = 0; i < iterations; i++) {
        volatile vector *target = lines;
        __asm__ volatile("" : "+r"(target)); /* short addresses, which decode fastest */
        UNROLLED for (int k = 0; k < STORES; k++) {
            target[k] = value;
        }
    }
}

const cvb_probe NAME[CVB_PROBE_KINDS] = {[CVB_PRODUCTS] = {products, (size_t)LANES *UNROLL *CHAINS},
                                         [CVB_SUMS] = {sums, (size_t)LANES *UNROLL *CHAINS},
                                         [CVB_MIXED] = {mixed, (size_t)LANES *UNROLL *PAIRS * 2},
                                         [CVB_STORES] = {stores, (size_t)LANES *STORES}};
