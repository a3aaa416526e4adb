/* Asks ICU4C. Usage: oracle MODE [ATTRIBUTE...]
 *
 * Standard input is UTF-8 records, each ended by NUL. The first is the rules or the locale.
 *   rules, locale  prints the sort key of every further record, in hex, one on a line
 *   tailored       prints the strings that the rules tailor, each ended by NUL
 * Attributes: shifted (spaces, punctuation and symbols wait for level 4), normalize, and
 * unescape (read \uXXXX in the rules, as ICU's own data build does for CLDR).
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicode/ucol.h>
#include <unicode/uset.h>
#include <unicode/ustring.h>

enum { ROOM = 1 << 22 };
static UChar text[ROOM], plain[ROOM];
static char *record;
static size_t capacity;
static UErrorCode status;

static void check(const char *step) {
    if (U_FAILURE(status)) {
        fprintf(stderr, "%s: %s\n", step, u_errorName(status));
        exit(1);
    }
}

static int32_t read_record(void) {
    int32_t length;
    if (getdelim(&record, &capacity, 0, stdin) < 0) return -1;
    u_strFromUTF8(text, ROOM, &length, record, -1, &status);
    check("input");
    return length;
}

static UChar at(int32_t offset, void *context) { return ((UChar *)context)[offset]; }

static int32_t unescape(int32_t length) {
    int32_t from = 0, to = 0;
    while (from < length) {
        UChar32 c = text[from++];
        if (c == '\\') {
            UChar32 escaped = u_unescapeAt(at, &from, length, text);
            if (escaped >= 0) c = escaped;
        }
        U16_APPEND_UNSAFE(plain, to, c);
    }
    u_memcpy(text, plain, to);
    return to;
}

static int has(char **words, const char *word) {
    while (*words && strcmp(*words, word)) words++;
    return *words != NULL;
}

static void print_tailored(const UCollator *collator) {
    USet *set = ucol_getTailoredSet(collator, &status);
    check("tailored set");
    for (int32_t item = 0; item < uset_getItemCount(set); item++) {
        UChar32 first = 0, last = 0;
        int32_t length = uset_getItem(set, item, &first, &last, text, ROOM, &status);
        do {
            char bytes[1024];
            int32_t units = length;
            if (length == 0) U16_APPEND_UNSAFE(text, units, first);
            u_strToUTF8(bytes, sizeof bytes, NULL, text, units, &status);
            check("tailored string");
            printf("%s%c", bytes, 0);
        } while (first++ < last);
    }
}

int main(int count, char **words) {
    UParseError where = {0};
    UCollator *collator;
    int32_t length = read_record();
    if (count < 2 || length < 0) return 2;
    if (has(words, "locale")) {
        collator = ucol_open(record, &status);
    } else {
        if (has(words, "unescape")) length = unescape(length);
        collator = ucol_openRules(text, length, UCOL_DEFAULT, UCOL_DEFAULT, &where, &status);
        if (U_FAILURE(status)) fprintf(stderr, "at offset %d, ", where.offset);
    }
    check("open");
    if (has(words, "shifted")) {
        ucol_setAttribute(collator, UCOL_ALTERNATE_HANDLING, UCOL_SHIFTED, &status);
        ucol_setMaxVariable(collator, UCOL_REORDER_CODE_SYMBOL, &status);
    }
    if (has(words, "normalize")) ucol_setAttribute(collator, UCOL_NORMALIZATION_MODE, UCOL_ON, &status);
    check("attributes");
    if (has(words, "tailored")) print_tailored(collator);
    while ((length = read_record()) >= 0) {
        static uint8_t key[1 << 16];
        int32_t size = ucol_getSortKey(collator, text, length, key, sizeof key);
        for (int32_t i = 0; i < size && i < (int32_t)sizeof key; i++) printf("%02x", key[i]);
        putchar('\n');
    }
    return 0;
}
