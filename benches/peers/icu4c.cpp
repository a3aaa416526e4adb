// ICU4C as a peer, at four levels with punctuation shifted.
//
//   icu4c sort FILE                        prints the lines in order
//   icu4c key-bytes FILE                   prints the size of all their sort keys
//   icu4c edit LOCALE RULES FILE ROUNDS    prints the median milliseconds to build the locale's
//                                          rules with RULES after them, make the keys and sort
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include <unicode/ucol.h>
#include <unicode/ustring.h>

using Text = std::u16string;

static void check(UErrorCode status) {
    if (U_FAILURE(status)) {
        fprintf(stderr, "%s\n", u_errorName(status));
        exit(1);
    }
}

static Text utf16(std::string_view text) {
    Text wide(text.size(), 0);
    int32_t length;
    UErrorCode status = U_ZERO_ERROR;
    u_strFromUTF8(wide.data(), wide.size(), &length, text.data(), text.size(), &status);
    check(status);
    wide.resize(length);
    return wide;
}

template <class View> static std::vector<View> lines(View text) {
    std::vector<View> all;
    for (size_t end; (end = text.find('\n')) != View::npos; text.remove_prefix(end + 1)) all.push_back(text.substr(0, end));
    return all;
}

static UCollator *collator(const Text &rules) {
    UErrorCode status = U_ZERO_ERROR;
    UCollator *opened = rules.empty() ? ucol_open("", &status)
                                      : ucol_openRules(rules.data(), rules.size(), UCOL_DEFAULT, UCOL_DEFAULT, nullptr, &status);
    ucol_setAttribute(opened, UCOL_STRENGTH, UCOL_QUATERNARY, &status);
    ucol_setAttribute(opened, UCOL_ALTERNATE_HANDLING, UCOL_SHIFTED, &status);
    check(status);
    return opened;
}

struct Keys {
    std::vector<uint8_t> bytes;
    std::vector<std::pair<uint32_t, uint32_t>> order; // where the key starts, and its line

    Keys(UCollator *collator, const std::vector<std::u16string_view> &words) {
        uint8_t key[4096];
        for (auto word : words) {
            int32_t length = ucol_getSortKey(collator, word.data(), word.size(), key, sizeof key);
            order.emplace_back(bytes.size(), order.size());
            bytes.insert(bytes.end(), key, key + std::min<size_t>(length, sizeof key));
        }
        auto text = reinterpret_cast<const char *>(bytes.data());
        std::sort(order.begin(), order.end(), [=](auto a, auto b) { return strcmp(text + a.first, text + b.first) < 0; });
    }
};

int main(int, char **argv) {
    std::string mode = argv[1];
    std::stringstream file;
    file << std::ifstream(argv[mode == "edit" ? 4 : 2]).rdbuf();
    std::string text = file.str();
    Text wide = utf16(text);
    auto words = lines<std::u16string_view>(wide);
    if (mode == "sort") {
        auto originals = lines<std::string_view>(text);
        for (auto [start, line] : Keys(collator({}), words).order) fwrite(originals[line].data(), 1, originals[line].size() + 1, stdout);
    } else if (mode == "key-bytes") {
        // Less the zero that ends each key, which cttx does not write.
        printf("%zu\n", Keys(collator({}), words).bytes.size() - words.size());
    } else {
        UErrorCode status = U_ZERO_ERROR;
        int32_t length;
        const UChar *own = ucol_getRules(ucol_open(argv[2], &status), &length);
        check(status);
        Text rules = Text(own, length) + utf16(argv[3]);
        std::vector<double> times;
        for (int round = atoi(argv[5]); round > 0; round--) {
            auto started = std::chrono::steady_clock::now();
            UCollator *edited = collator(rules);
            Keys keys(edited, words);
            times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started).count());
            ucol_close(edited);
        }
        std::sort(times.begin(), times.end());
        printf("%f\n", times[times.size() / 2]);
    }
}
