#include "harness/curves/readers/headings.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *cvb_column_name(cvb_column_role role) {
    static const char *const names[CVB_COLUMN_ROLES] = {"x", "y", "z", "x4", "w", "t", "curve"};
    return names[role];
}

static cvb_column_role role_of_word(const char *word, size_t length) {
    static const char *const words[CVB_OTHER] = {
        [CVB_X] = ",x,",
        [CVB_Y] = ",y,",
        [CVB_Z] = ",z,",
        [CVB_X4] = "",
        [CVB_W] = ",w,weight,",
        [CVB_T] = ",t,time,",
        [CVB_ID] = ",curve,curve_id,curve id,",
        [CVB_LABEL] = ",id,name,",
        [CVB_INDEX] = ",,i,index,idx,no,nr,row,point,step,unnamed: 0,"};
    char wanted[16] = ",";
    if (length + 3 > sizeof wanted || memchr(word, ',', length) != NULL) {
        return CVB_OTHER;
    }
    for (size_t i = 0; i < length; i++) {
        wanted[i + 1] = (char)tolower((unsigned char)word[i]);
    }
    wanted[length + 1] = ',';
    cvb_column_role role = CVB_X;
    while (role < CVB_OTHER && strstr(words[role], wanted) == NULL) {
        role++;
    }
    return role;
}

/* An axis letter and a point number in either order: x2, x_2, p2x or P2.x. */
static cvb_heading numbered(const char *word, size_t length) {
    static const char joints[] = "_. ";
    const char *end = word + length;
    const bool number_first =
        tolower((unsigned char)*word) == 'p' && isdigit((unsigned char)word[1]);
    const char *digits = word + 1 + (!number_first && strspn(word + 1, joints) == 1);
    const size_t count = strspn(digits, "0123456789");
    const char *letter =
        number_first ? digits + count + (strspn(digits + count, joints) == 1) : word;
    const cvb_column_role role = role_of_word(letter, 1);
    const bool whole =
        count >= 1 && count <= 4 && (number_first ? letter + 1 : digits + count) == end;
    return whole && role <= CVB_W ? (cvb_heading){role, (int)strtol(digits, NULL, 10)}
                                  : (cvb_heading){CVB_OTHER, -1};
}

cvb_heading cvb_parse_heading(const char *text) {
    text += strspn(text, "#%/ '");
    size_t length = strcspn(text, "(['");
    const size_t unit_end = length + strcspn(text + length, ")]'");
    if (text[unit_end] != '\0' && text[unit_end + 1] != '\0') {
        return (cvb_heading){CVB_OTHER, -1};
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    const cvb_column_role role =
        length == 0 && *text != '\0' ? CVB_OTHER : role_of_word(text, length);
    return role != CVB_OTHER || length < 2 ? (cvb_heading){role, -1} : numbered(text, length);
}

/* What the numbered headings come to. */
typedef struct numbering {
    bool has_plain_x, has_plain_z, only_x;
    int first, last;
} numbering;

static numbering numbering_of(const cvb_words *headings) {
    numbering found = {.only_x = true, .first = INT_MAX, .last = -1};
    for (size_t i = 0; i < headings->count; i++) {
        const cvb_heading heading = cvb_parse_heading(headings->items[i]);
        found.has_plain_x |= heading.point < 0 && heading.role == CVB_X;
        found.has_plain_z |= heading.point < 0 && heading.role == CVB_Z;
        if (heading.point >= 0) {
            found.only_x &= heading.role == CVB_X;
            found.first = heading.point < found.first ? heading.point : found.first;
            found.last = heading.point > found.last ? heading.point : found.last;
        }
    }
    return found;
}

/* Beside a plain x, only x4 means something. R calls a matrix's columns X1, X2 and X3. */
static cvb_heading in_context(cvb_heading heading, numbering all) {
    if (heading.point < 0) {
        const bool per_row = !all.has_plain_x && all.last > all.first;
        return per_row && heading.role <= CVB_T && !all.only_x ? (cvb_heading){CVB_OTHER, 0}
                                                               : (cvb_heading){heading.role, 0};
    }
    if (all.has_plain_x) {
        return (cvb_heading){
            all.has_plain_z && heading.role == CVB_X && heading.point == 4 ? CVB_X4 : CVB_OTHER, 0};
    }
    const bool is_variable = all.only_x && all.first == 1 && all.last <= 3;
    return is_variable ? (cvb_heading){CVB_OTHER, 0}
                       : (cvb_heading){heading.role, heading.point - all.first};
}

static bool check_gaps(const cvb_columns *columns, bool seen[][CVB_COLUMN_ROLES], int first,
                       cvb_error *error) {
    for (cvb_column_role role = CVB_X; role <= CVB_W; role++) {
        if (role < CVB_X4 && columns->has[role + 1] && !columns->has[role] && columns->has[CVB_X]) {
            return cvb_fail(error, "no column is called %s", cvb_column_name(role));
        }
        for (size_t point = 0; columns->has[role] && point < columns->points; point++) {
            if (!seen[point][role]) {
                return cvb_fail(error, "no column is called %s%zu", cvb_column_name(role),
                                (size_t)first + point);
            }
        }
    }
    return true;
}

bool cvb_name_columns(const cvb_words *headings, cvb_columns *columns, cvb_error *error) {
    const numbering all = numbering_of(headings);
    bool seen[CVB_MAX_ROW_POINTS][CVB_COLUMN_ROLES] = {{false}};
    bool valid = true;
    *columns = (cvb_columns){.width = headings->count, .points = 1};
    for (size_t i = 0; i < headings->count; i++) {
        const cvb_heading heading = in_context(cvb_parse_heading(headings->items[i]), all);
        const size_t point = (size_t)heading.point;
        if (heading.role >= CVB_COLUMN_ROLES) {
            continue;
        }
        if (point >= CVB_MAX_ROW_POINTS) {
            valid =
                cvb_fail(error, "a row has more than the limit of %d points", CVB_MAX_ROW_POINTS);
        } else if (seen[point][heading.role] && heading.role != CVB_T) {
            valid = cvb_fail(error, "two columns are called %s", cvb_column_name(heading.role));
        } else if (!seen[point][heading.role]) {
            seen[point][heading.role] = columns->has[heading.role] = true;
            columns->at[point][heading.role] = (uint16_t)i;
            columns->points = point < columns->points ? columns->points : point + 1;
            columns->named++;
        }
    }
    return valid && check_gaps(columns, seen, all.first, error);
}

bool cvb_uses_column(const cvb_columns *columns, size_t index) {
    bool used = false;
    for (cvb_column_role role = CVB_X; role < CVB_COLUMN_ROLES; role++) {
        for (size_t point = 0; columns->has[role] && point < (role <= CVB_W ? columns->points : 1);
             point++) {
            used |= columns->at[point][role] == index;
        }
    }
    return used;
}
