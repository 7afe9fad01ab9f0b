// The lexer's yardstick: a re2c scanner that fills the same token buffer. It passes over directives
// as comments, and checks no literal.
//
// Usage: scanner FILE ROUNDS. Prints the number of tokens, and the nanoseconds that all rounds took.

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

struct token { uint32_t start, end; uint8_t kind; };

#define EMIT(k) { *out++ = (struct token){start - text, YYCURSOR - text, k}; continue; }

// The text ends in a zero byte.
static size_t scan(const unsigned char *text, struct token *tokens) {
    const unsigned char *YYCURSOR = text, *YYMARKER, *start;
    struct token *out = tokens;
    for (;;) {
        start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        digits = [0-9]+;
        exponent = [eE] [+-]? digits;

        "\x00" { *out++ = (struct token){start - text, start - text, 0}; return out - tokens; }
        [ \t\n\r\v\f]+ { continue; }
        "{" [^}\x00]* "}" { continue; }
        "(*" ([^*\x00] | "*"+ [^*)\x00])* "*"+ ")" { continue; }
        "//" [^\n\x00]* { continue; }

        // The benchmark puts a rule for each symbol and keyword here.
        FIXED_TOKENS

        [A-Za-z_] [A-Za-z0-9_]* { EMIT(1) }
        digits | "$" [0-9A-Fa-f]+ | "%" [01]+ | "&" [0-7]+ { EMIT(2) }
        digits ("." digits exponent? | exponent) { EMIT(3) }
        ("'" [^'\n\x00]* "'" | "#" digits | "#$" [0-9A-Fa-f]+)+ { EMIT(4) }
        * { continue; }
        */
    }
}

int main(int argc, char **argv) {
    FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
    if (!file) return 2;
    fseek(file, 0, SEEK_END);
    size_t size = ftell(file), count = 0;
    rewind(file);
    unsigned char *text = calloc(size + 1, 1);
    if (fread(text, 1, size, file) != size) return 2;

    struct timespec before, after;
    // The first round only warms the caches.
    for (long round = 0; round <= atol(argv[2]); round++) {
        if (round == 1) clock_gettime(CLOCK_MONOTONIC, &before);
        struct token *volatile tokens = malloc((size + 1) * sizeof(struct token));
        count = scan(text, tokens);
        free(tokens);
    }
    clock_gettime(CLOCK_MONOTONIC, &after);
    printf("%zu %ld\n", count, (after.tv_sec - before.tv_sec) * 1000000000 + after.tv_nsec - before.tv_nsec);
    return 0;
}
