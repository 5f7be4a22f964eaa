/* gzip and character encodings, undone before the XML is parsed. */
#include "harness/curves/readers/xml.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>
#include <zlib.h>

enum { BLOCK_BYTES = 1 << 14, HEAD_BYTES = 256, NAME_BYTES = 64 };

static bool put(const cvb_reading *reading, FILE *to, const void *bytes, size_t size,
                cvb_error *error) {
    if (fwrite(bytes, 1, size, to) != size || fflush(to) != 0) {
        return cvb_fail(error, "%s: cannot write a temporary file: %s", reading->path,
                        strerror(errno));
    }
    return ftell(to) <= CVB_MAX_FILE_BYTES ||
           cvb_fail_limit(error, reading, 1, "it expands past the limit of 1 GiB");
}

/* A gzip file may be several, end to end. */
static bool unzip(const cvb_reading *reading, FILE *to, cvb_error *error) {
    unsigned char in[BLOCK_BYTES];
    unsigned char out[4 * BLOCK_BYTES];
    z_stream zip = {0};
    int status = inflateInit2(&zip, MAX_WBITS + 16);
    bool written = true;
    while (written && (status == Z_OK || status == Z_STREAM_END)) {
        if (zip.avail_in == 0) {
            zip.next_in = in;
            zip.avail_in = (uInt)fread(in, 1, sizeof in, reading->stream);
        }
        if (status == Z_STREAM_END && (zip.avail_in == 0 || inflateReset(&zip) != Z_OK)) {
            break;
        }
        zip.next_out = out;
        zip.avail_out = sizeof out;
        status = inflate(&zip, Z_NO_FLUSH);
        written = put(reading, to, out, sizeof out - zip.avail_out, error);
    }
    if (written && status != Z_STREAM_END) {
        written = cvb_fail(error, "%s: broken gzip data: %s", reading->path,
                           zip.msg != NULL ? zip.msg : "it is cut short");
    }
    inflateEnd(&zip);
    return written;
}

/* Finds encoding="NAME" in the XML declaration, copies the name, and blanks it all out. False if
 * there is none, or if the parser knows it. */
static bool take_encoding(char *head, char name[NAME_BYTES]) {
    static const char *const known[] = {"UTF-8",    "UTF-16",     "UTF-16BE",     "UTF-16LE",
                                        "US-ASCII", "ISO-8859-1", "windows-1252", "cp1252"};
    const char *start = head + strspn(head, "\xEF\xBB\xBF");
    char *attribute = strstr(head, "encoding");
    int length = 0;
    if (strncmp(start, "<?xml", 5) != 0 || attribute == NULL ||
        attribute > head + strcspn(head, ">") ||
        sscanf(attribute, "encoding = %*1[\"']%63[-A-Za-z0-9._]%*1[\"']%n", name, &length) != 1 ||
        length == 0) {
        return false;
    }
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++) {
        if (strcasecmp(name, known[i]) == 0) {
            return false;
        }
    }
    memset(attribute, ' ', (size_t)length);
    return true;
}

/* Programs on Windows write these names for larger character sets, and browsers read them so. */
static const char *superset_of(const char *name) {
    static const char *const sets[][2] = {{"Shift_JIS", "CP932"},
                                          {"GB2312", "GB18030"},
                                          {"EUC-KR", "CP949"},
                                          {"ks_c_5601-1987", "CP949"}};
    for (size_t i = 0; i < sizeof sets / sizeof sets[0]; i++) {
        name = strcasecmp(name, sets[i][0]) == 0 ? sets[i][1] : name;
    }
    return name;
}

/* `in` holds the first `size` bytes, and has room for a block. */
static bool transcode(const cvb_reading *reading, const char *name, char *in, size_t size, FILE *to,
                      cvb_error *error) {
    iconv_t converter = iconv_open("UTF-8", superset_of(name));
    if ((intptr_t)converter == -1) {
        return cvb_fail_at(error, reading->path, 1,
                           "unknown encoding \"%s\": save the file as UTF-8", name);
    }
    bool written = true;
    for (size_t done = 0; written && size > 0;) {
        char out[4 * BLOCK_BYTES];
        char *from = in;
        char *end = out;
        size_t room = sizeof out;
        iconv(converter, &from, &size, &end, &room);
        done += (size_t)(from - in);
        written =
            from > in
                ? put(reading, to, out, (size_t)(end - out), error)
                : cvb_fail(
                      error,
                      "%s: byte %zu is no character of %s, the encoding that the file declares",
                      reading->path, done + 1, name);
        memmove(in, from, size);
        size += fread(in + size, 1, BLOCK_BYTES - size, reading->stream);
    }
    iconv_close(converter);
    return written;
}

static FILE *decode(cvb_reading reading, bool may_be_zipped, cvb_error *error) {
    char block[BLOCK_BYTES] = "";
    char name[NAME_BYTES];
    fseek(reading.stream, 0, SEEK_SET);
    const size_t size = fread(block, 1, HEAD_BYTES, reading.stream);
    const bool zipped = may_be_zipped && memcmp(block, "\x1F\x8B", 2) == 0;
    if (!zipped && !take_encoding(block, name)) {
        return reading.stream;
    }
    FILE *copy = tmpfile();
    if (copy == NULL) {
        cvb_fail(error, "%s: cannot make a temporary file: %s", reading.path, strerror(errno));
        return NULL;
    }
    FILE *decoded = NULL;
    if (!zipped) {
        decoded = transcode(&reading, name, block, size, copy, error) ? copy : NULL;
    } else if (fseek(reading.stream, 0, SEEK_SET) == 0 && unzip(&reading, copy, error)) {
        reading.stream = copy;
        decoded = decode(reading, false, error);
    }
    if (decoded != copy) {
        fclose(copy);
    }
    return decoded;
}

FILE *cvb_xml_decode(const cvb_reading *reading, cvb_error *error) {
    return decode(*reading, true, error);
}
