/* Guesses an unlabelled legacy encoding: a sample is decoded in each, and scored as words of the languages
 * that are written in it. */
#include "lib/base/number.h"
#include "lib/base/utf8.h"
#include "lib/dom/encoding/charset.h"

enum { SAMPLE_SIZE = 2048 };
enum {
    FREQUENT = 6,
    IDEOGRAPH = 4,
    PUNCTUATION = 4,
    RARE = 2,
    FOREIGN = -6,
    MISPLACED = -8
}; /* Scores per byte. */

typedef struct {
    const char *charset;
    const char *frequent, *rare; /* In lower case. */
    enum { LATIN, ALPHABET, DOUBLE_BYTE } script;
    uint8_t first_lead, last_lead; /* Of a double-byte encoding's everyday characters. */
} language;

#define JAPANESE "日本語人年月大中国会時間出入力上下東京都区市名前後文字数値表示開始終了新生学社部分図"
/* Among equals the first wins. */
static const language languages[] = {
    {"windows-1252", "éèàçêôîâùû", "ëïœü", LATIN, 0, 0},
    {"windows-1252", "äöüßé", "", LATIN, 0, 0},
    {"windows-1252", "áéíóúñ", "ü¿¡", LATIN, 0, 0},
    {"windows-1252", "ãçáéíóõêúâô", "à", LATIN, 0, 0},
    {"windows-1252", "àèéìòù", "", LATIN, 0, 0},
    {"windows-1252", "åäöæøé", "", LATIN, 0, 0},
    {"windows-1252", "áéíóúðöæ", "þý", LATIN, 0, 0},
    {"windows-1252", "", "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœšž", LATIN, 0, 0},
    {"windows-1250", "áéíýčěřšžů", "ďňóťú", LATIN, 0, 0},
    {"windows-1250", "áéíýčšžúľť", "äďĺňóôŕ", LATIN, 0, 0},
    {"windows-1250", "ąćęłńóśż", "ź", LATIN, 0, 0},
    {"windows-1250", "áéíóöőüúű", "", LATIN, 0, 0},
    {"windows-1250", "čćšžđ", "", LATIN, 0, 0},
    {"windows-1254", "çğıİöşü", "âîû", LATIN, 0, 0},
    {"windows-1250", "ăâîşţ", "", LATIN, 0, 0},
    {"windows-1257", "ąčėįšųūž", "ę", LATIN, 0, 0},
    {"windows-1257", "āēīšūņļž", "čģķ", LATIN, 0, 0},
    {"windows-1258", "àáâăêôơưđếệạảấậốộớờợủứừịềìíóú", "ãèéòùýẻẽẹỉĩỏõọũụầẩẫắằặểễồổởữựỹ", LATIN, 0, 0},
    {"windows-1251", "оеаинтсрвлкмдпуяіы", "бгжзйфхцчшщъьэюёїєґјљњћђџў", ALPHABET, 0, 0},
    {"windows-1253", "αοετινησςρκπμλυάέίόή", "βγδζθξφχψωύώϊϋΐ", ALPHABET, 0, 0},
    {"windows-1255", "יוהלארתבמשםענ", "גדזחטךכןסףפץצק", ALPHABET, 0, 0},
    {"windows-1256", "اليمونرتبةعده", "ءآأؤإئثجحخذزسشصضطظغفقكىپچژگک،؟", ALPHABET, 0, 0},
    {"KOI8-R", "оеаинтсрвлкмдпуяы", "бгжзйфхцчшщъьэюё", ALPHABET, 0, 0},
    {"CP874", "านรอกเงมยลวดทสตะีัิ่้", "ขคจชซญณถธบปผฝพฟภศษหแโใไำึืุู็์ๆ", ALPHABET, 0, 0},
    {"CP932", JAPANESE, "", DOUBLE_BYTE, 0x88, 0x98},
    {"GB18030",
     "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用"
     "道行"
     "所然家种事成方多经法学如都同现当没动面起看定天分还进好小部其些主样理心本前开文数据图表世界北京市日月体",
     "", DOUBLE_BYTE, 0xB0, 0xD7},
    {"CP949", "이다는의에을를하가고한지로기서사은도리자대시인수있어나정아일그스해부국전주상요세안녕글", "",
     DOUBLE_BYTE, 0xB0, 0xC8},
    {"BIG5", "的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能文好世界台灣體年月日", "",
     DOUBLE_BYTE, 0xA4, 0xC6},
    {"EUC-JP", JAPANESE, "", DOUBLE_BYTE, 0xB0, 0xCF},
};

static bool is_among(uint32_t c, const char *characters) {
    char text[UTF8_LONGEST + 1] = {0};
    utf8_encode(c, text);
    return strstr(characters, text) != NULL;
}

/* For the alphabets above only. */
static uint32_t lower_case(uint32_t c) {
    if ((c >= 0xC0 && c <= 0xDE && c != 0xD7) || (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F))
        return c + 0x20;
    if (c >= 0x400 && c <= 0x40F)
        return c + 0x50;
    if ((c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17E))
        return c + c % 2;
    if (c >= 0x100 && c <= 0x177 && c != 0x130)
        return c | 1;
    return c < 0x80 ? (uint32_t)scan_lower((char)c) : c;
}

static bool is_ascii_letter(uint32_t c) {
    return c < 0x80 && scan_is_letter((char)c);
}

static int score_letters(const language *l, scan_cursor text) {
    int score = 0, run = 0; /* Of letters past ASCII. */
    for (uint32_t before = ' ', c; text.at < text.end; before = c) {
        utf8_next(&text, &c);
        uint32_t lower = lower_case(c);
        bool is_frequent = c >= 0x80 && is_among(lower, l->frequent);
        bool is_letter = is_frequent || (c >= 0x80 && is_among(lower, l->rare));
        if (is_letter)
            score += is_frequent ? FREQUENT : RARE;
        else if (c >= 0x80)
            score += is_among(c, "\u00A0“”‘’„«»–—…•·€£¥°©®™±×÷µ²³¼½¾§№") ? PUNCTUATION : FOREIGN;
        bool follows_small_letter = (run || is_ascii_letter(before)) && lower_case(before) == before;
        bool joins_latin = (is_letter && is_ascii_letter(before)) || (run && is_ascii_letter(c));
        run = is_letter ? run + 1 : 0;
        if ((is_letter && lower != c && follows_small_letter) || (l->script == LATIN ? run > 3 : joins_latin))
            score += MISPLACED;
    }
    return score;
}

/* Walks the bytes beside their text: each character past ASCII is taken for two bytes. */
static int score_ideographs(const language *l, scan_cursor bytes, scan_cursor text) {
    int score = 0;
    for (uint32_t before = ' ', c; text.at < text.end && bytes.at < bytes.end; before = c) {
        utf8_next(&text, &c);
        uint8_t lead = (uint8_t)*bytes.at++;
        if (c < 0x80)
            continue;
        if (c == UTF8_REPLACEMENT || (c >= 0xFF61 && c <= 0xFF9F)) { /* Half-width kana have one byte. */
            score += FOREIGN;
            continue;
        }
        bool is_kana = c >= 0x3041 && c <= 0x30FC && strcmp(l->frequent, JAPANESE) == 0;
        bool has_low_trail = !(scan_peek(&bytes) & 0x80) && l->first_lead >= 0xB0;
        bytes.at += bytes.at < bytes.end;
        if (is_kana || is_among(c, l->frequent) || is_among(c, "、。，：（）「」！？"))
            score += 2 * FREQUENT + 1;
        else if (lead >= l->first_lead && lead <= l->last_lead && !has_low_trail)
            score += 2 * IDEOGRAPH;
        if (is_ascii_letter(before) || scan_is_letter(scan_peek(&text)))
            score += MISPLACED;
    }
    return score;
}

/* Copies the words that contain a non-ASCII byte. Words end at bytes that cannot be the trail byte of a
 * double-byte character, so no character is split. */
static size_t take_sample(scan_cursor bytes, char sample[SAMPLE_SIZE]) {
    size_t length = 0, kept = 0;
    bool is_wanted = false;
    for (; bytes.at < bytes.end && length < SAMPLE_SIZE; bytes.at++) {
        unsigned char byte = (unsigned char)*bytes.at;
        sample[length++] = (char)byte;
        is_wanted |= byte >= 0x80;
        if (byte < '0' || byte == '<' || byte == '>' || (!is_wanted && length - kept > 16)) {
            length = kept = is_wanted ? length : kept;
            is_wanted = false;
        }
    }
    return is_wanted ? length : kept;
}

const char *dom_charset_guess(job_context *job, scan_cursor bytes) {
    char words[SAMPLE_SIZE];
    scan_cursor sample = {words, words + take_sample(bytes, words)};
    const char *best = languages[0].charset, *decoded = "";
    int best_score = INT32_MIN;
    vector_bytes text = {0};
    for (const language *l = languages; l < languages + COUNT_OF(languages); l++) {
        size_t errors;
        if (strcmp(l->charset, decoded) != 0) {
            text.count = 0;
            if (!dom_charset_decode(job, l->charset, sample, &text, &errors))
                continue;
            decoded = l->charset;
        }
        scan_cursor letters = {text.items, text.items + text.count};
        int score =
            l->script == DOUBLE_BYTE ? score_ideographs(l, sample, letters) : score_letters(l, letters);
        if (strcmp(l->charset, languages[0].charset) == 0)
            score += FREQUENT; /* Favour the commonest encoding, so one odd letter cannot rule it out. */
        if (score > best_score) {
            best = l->charset;
            best_score = score;
        }
    }
    VECTOR_RELEASE(&text);
    return best;
}
