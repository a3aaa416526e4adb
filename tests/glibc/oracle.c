/* Reads pairs of strings, each ended by a NUL, and prints how strcoll and strxfrm order each pair
   in the locale that the argument names. */
#define _GNU_SOURCE
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char sign(int order) { return order < 0 ? '<' : order > 0 ? '>' : '='; }

static char *key(const char *text) {
    size_t size = strxfrm(NULL, text, 0) + 2;
    char *bytes = calloc(size, 1);
    if (!bytes) abort();
    strxfrm(bytes, text, size);
    return bytes;
}

int main(int count, char **arguments) {
    if (count != 2 || !setlocale(LC_COLLATE, arguments[1])) {
        fputs("the locale does not load\n", stderr);
        return 1;
    }
    char *a = NULL, *b = NULL;
    size_t a_size = 0, b_size = 0;
    while (getdelim(&a, &a_size, 0, stdin) > 0 && getdelim(&b, &b_size, 0, stdin) > 0) {
        char *a_key = key(a), *b_key = key(b);
        printf("%c%c\n", sign(strcoll(a, b)), sign(strcmp(a_key, b_key)));
        free(a_key);
        free(b_key);
    }
    return 0;
}
