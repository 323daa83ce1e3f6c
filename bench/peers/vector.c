// What a C compiler and glibc's vector maths make of the textbook formulas. The protocol is described in ../peer.go.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef const double* restrict column;

static void black_scholes(int rows, double* restrict out, column spot, column strike, column years, column rate, column vol, column dividend) {
    for (int i = 0; i < rows; i++) {
        const double deviation = vol[i] * sqrt(years[i]);
        const double d2 = (log(spot[i] / strike[i]) + (rate[i] - dividend[i]) * years[i]) / deviation - deviation / 2;
        const double asset = spot[i] * exp(-dividend[i] * years[i]), cash = strike[i] * exp(-rate[i] * years[i]);
        out[i] = (asset * erfc(-M_SQRT1_2 * (d2 + deviation)) - cash * erfc(-M_SQRT1_2 * d2)) / 2;
    }
}

static void crr_american_1000(int rows, double* restrict out, column spot, column strike, column years, column rate, column vol, column dividend) {
    enum { steps = 1000 };
    // A step's nodes are every other level of the spot, so the even and the odd levels are kept apart.
    static double values[steps + 1], payoffs[2][steps + 1];
    for (int i = 0; i < rows; i++) {
        const double dt = years[i] / steps, move = vol[i] * sqrt(dt), discount = exp(-rate[i] * dt);
        const double up = discount * expm1((rate[i] - dividend[i]) * dt + move) / expm1(2 * move), down = discount - up;
        for (int parity = 0; parity < 2; parity++)
            for (int j = 0; j <= steps; j++) payoffs[parity][j] = fmax(strike[i] - spot[i] * exp((2 * j + parity - steps) * move), 0);
        memcpy(values, payoffs[0], sizeof values);
        for (int back = 1; back <= steps; back++) {
            const double* payoff = &payoffs[back % 2][back / 2];
            for (int j = 0; j <= steps - back; j++) values[j] = fmax(payoff[j], up * values[j + 1] + down * values[j]);
        }
        out[i] = values[0];
    }
}

int main(int count, char** args) {
    if (count != 3) return 2;
    const size_t rows = strtoul(args[2], NULL, 10);
    __typeof__(black_scholes)* task = !strcmp(args[1], "black_scholes") ? black_scholes : !strcmp(args[1], "crr_american_1000") ? crr_american_1000 : NULL;
    double *in = calloc(6 * rows, sizeof *in), *out = calloc(rows, sizeof *out);
    if (!task || !in || !out || fread(in, sizeof *in, 6 * rows, stdin) != 6 * rows) return 2;
    double best = 1e300, total = 0;
    for (int run = 0; run < 3 || total < 0.5; run++) {
        const clock_t start = clock();
        task(rows, out, in, in + rows, in + 2 * rows, in + 3 * rows, in + 4 * rows, in + 5 * rows);
        const double spent = (double)(clock() - start) / CLOCKS_PER_SEC;
        best = fmin(best, spent);
        total += spent;
    }
    fwrite(&best, sizeof best, 1, stdout);
    fwrite(out, sizeof *out, rows, stdout);
}
