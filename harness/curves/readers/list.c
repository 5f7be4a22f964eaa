#include "harness/curves/readers/list.h"

#include "harness/curves/readers/headings.h"
#include "harness/curves/readers/list_syntax.h"
#include "harness/curves/readers/numerals.h"
#include "harness/curves/readers/records.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

void cvb_list_end_line(cvb_list *list, size_t source_line) {
    cvb_buffer_bytes(&list->text, "\n", 1);
    list->source_lines = cvb_reserve(list->source_lines, &list->capacity, list->line_count + 1,
                                     sizeof *list->source_lines);
    list->source_lines[list->line_count++] = (uint32_t)source_line;
}

static void put_cell(cvb_list *list, size_t column, const char *text) {
    cvb_buffer_print(&list->text, "%s\"", column > 0 ? "," : "");
    for (; *text != '\0'; text++) {
        cvb_buffer_bytes(&list->text, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    }
    cvb_buffer_bytes(&list->text, "\"", 1);
}

void cvb_list_free(cvb_list *list) {
    free(list->text.text);
    free(list->source_lines);
    cvb_name_set_free(&list->names);
}

/* ---- What a group stands for ---- */

typedef const cvb_list_item item;

#define FOR_EACH_IN(child, group)                                                                  \
    for (item * (child) = (group) + 1; (child) < (group) + (group)->size; (child) += (child)->size)

typedef struct conversion {
    const cvb_reading *reading;
    const char *texts;
    cvb_list *list;
    cvb_name_set headings;
    cvb_buffer left_out; /* the keys */
    size_t curves;
    bool writes; /* the first pass only collects the headings */
    cvb_error *error;
} conversion;

static bool has_keys(item *group) {
    return group->size > 1 && group[1].key != 0;
}

/* Whether it is a group of values only. */
static bool is_flat(item *group) {
    bool flat = group->size > 1;
    FOR_EACH_IN(child, group) {
        flat &= !child->is_group;
    }
    return flat;
}

static bool is_point_key(const char *key) {
    return tolower((unsigned char)key[0]) == 'p' && isdigit((unsigned char)key[1]);
}

/* As {"x": [0, 1], "y": [2, 3]}. Without an x, every member must be a column, and not a point as
 * in {"p0": [0, 2], "p1": [1, 3]} or {"a": {"x": 0}}. pandas numbers the values of a column. */
static bool holds_columns(const conversion *c, item *group) {
    bool has_x = false;
    bool all = has_keys(group) && group[1].size + 1 < group->size;
    FOR_EACH_IN(child, group) {
        const char *key = c->texts + child->key;
        const bool is_column =
            is_flat(child) && (!has_keys(child) || cvb_is_numeral(c->texts + child[1].key));
        has_x |= is_column && cvb_parse_heading(key).role == CVB_X;
        all &= is_column && cvb_is_numeral(c->texts + child[1].value) && !is_point_key(key);
    }
    return has_x || all;
}

/* Whether those columns may be points too, as in {"start": [0, 0], "end": [4, 2]}: each is as short
 * as a point, and no key says what it holds. */
static bool may_be_points(const conversion *c, item *group) {
    bool points = true;
    FOR_EACH_IN(child, group) {
        points &= child->size - 1 < CVB_MAX_DIM && !has_keys(child) &&
                  cvb_parse_heading(c->texts + child->key).role == CVB_OTHER;
    }
    return points;
}

/* As [1, 2], {"x": 1, "y": 2} or {"time": 0, "position": [1, 2]}. */
static bool is_point(const conversion *c, item *group) {
    bool point = group->size > 1;
    FOR_EACH_IN(child, group) {
        point &= !child->is_group || (has_keys(group) && is_flat(child));
    }
    return point &&
           (is_flat(group) || (!holds_columns(c, group) && group[1].size + 1 < group->size));
}

/* The members of an object are points only if it has several. */
static bool holds_points(const conversion *c, item *group) {
    bool points = group->size > 1 && !(has_keys(group) && group[1].size + 1 == group->size);
    FOR_EACH_IN(child, group) {
        points = points && is_point(c, child);
    }
    return points;
}

/* ---- Rows ---- */

static void leave_out(conversion *c, item *member) {
    char *quoted = cvb_format(" \"%.40s\"", c->texts + member->key);
    if (c->writes && member->key != 0 && c->left_out.size < 200 &&
        (c->left_out.size == 0 || strstr(c->left_out.text, quoted) == NULL)) {
        cvb_buffer_print(&c->left_out, "%s%s", c->left_out.size > 0 ? "," : "", quoted);
    }
    free(quoted);
}

/* Puts a value under its heading in `row`, which is NULL in the first pass. */
static bool place(conversion *c, item **row, const char *heading, item *value) {
    const size_t column = cvb_name_set_add(&c->headings, heading);
    if (column >= CVB_MAX_CSV_FIELDS || (row != NULL && row[column] != NULL)) {
        return cvb_fail_at(c->error, c->reading->path, value->line,
                           "a point has two values called \"%.40s\", or too many keys", heading);
    }
    if (row != NULL) {
        row[column] = value;
    }
    return true;
}

static item **begin_row(const conversion *c) {
    return c->writes ? (item **)cvb_allocate(c->headings.count, sizeof(item *)) : NULL;
}

static void end_row(conversion *c, item **row, size_t line) {
    for (size_t i = 0; row != NULL && i < c->headings.count; i++) {
        put_cell(c->list, i, row[i] != NULL ? c->texts + row[i]->value : "");
    }
    if (row != NULL) {
        cvb_list_end_line(c->list, line);
    }
    free((void *)row);
}

/* The values of a member without keys are headed "position[0]", "position[1]" and so on. */
static bool put_keyed_point(conversion *c, item *point) {
    item **row = begin_row(c);
    bool put = true;
    FOR_EACH_IN(member, point) {
        put = put && (member->is_group || place(c, row, c->texts + member->key, member));
        FOR_EACH_IN(value, member) {
            char *heading = value->key != 0
                                ? cvb_format("%s", c->texts + value->key)
                                : cvb_format("%s[%td]", c->texts + member->key, value - member - 1);
            put = put && place(c, row, heading, value);
            free(heading);
        }
    }
    end_row(c, row, point->line);
    return put;
}

static bool put_columns(conversion *c, item *group) {
    bool put = true;
    for (uint32_t index = 1, most = 2; put && index < most; index++) {
        item **row = begin_row(c);
        size_t line = group->line;
        FOR_EACH_IN(column, group) {
            most = column->size > most ? column->size : most;
            if (!column->is_group) {
                leave_out(c, column);
            } else if (index < column->size) {
                line = column[index].line;
                put = put && place(c, row, c->texts + column->key, column + index);
            }
        }
        end_row(c, row, line);
    }
    return put;
}

/* Writes `width` values to a row, or if that is 0, the rows that the list marks. */
static void put_values(const conversion *c, item *group, size_t width) {
    size_t column = 0;
    for (item *value = group + 1; c->writes && value < group + group->size; value++) {
        put_cell(c->list, column++, c->texts + value->value);
        if (value + 1 == group + group->size ||
            (width > 0 ? column == width : value[1].starts_row)) {
            cvb_list_end_line(c->list, value->line);
            column = 0;
        }
    }
}

static bool put_points(conversion *c, item *group) {
    bool put = true;
    long before = -1;
    FOR_EACH_IN(point, group) {
        const char *key = c->texts + point->key;
        const long number = is_point_key(key) || isdigit((unsigned char)*key)
                                ? strtol(key + is_point_key(key), NULL, 10)
                                : before;
        if (number < before) {
            return cvb_fail_at(
                c->error, c->reading->path, point->line,
                "the point \"%.40s\" comes after a later one: expected the points in order", key);
        }
        before = number;
        if (has_keys(point)) {
            put = put && put_keyed_point(c, point);
        } else {
            put_values(c, point, point->size);
        }
    }
    return put;
}

static bool put_as_told(conversion *c, item *group) {
    const cvb_header header = c->reading->options->header;
    if (header == CVB_HEADER_UNSAID) {
        return cvb_fail_at(c->error, c->reading->path, group->line,
                           "ambiguous: the members, such as \"%.40s\", may be columns under their "
                           "keys (--header yes) or points in the file's order (--header no)",
                           c->texts + group[1].key);
    }
    return header == CVB_HEADER_YES ? put_columns(c, group) : put_points(c, group);
}

/* A matrix marks its rows. Otherwise --columns says how many values make one. */
static void put_flat(const conversion *c, item *group) {
    const char *columns = c->reading->options->columns;
    size_t width = 1;
    for (const char *at = columns; at != NULL && *at != '\0'; at++) {
        width += *at == ',' ? 1 : 0;
    }
    FOR_EACH_IN(value, group) {
        width = value->starts_row ? 0 : width;
    }
    if (c->writes && width == 1 && columns == NULL && group->size > 4) {
        cvb_warn(c->reading->options,
                 "%s:%u: a flat list may be points on a line, or coordinates in turn. It is read "
                 "as points on a line: give --columns x, or --columns x,y",
                 c->reading->path, (unsigned)group->line);
    }
    put_values(c, group, width);
}

/* ---- Curves ---- */

static void end_curve(conversion *c, item *group, const char *name) {
    if (c->writes) {
        cvb_list_end_line(c->list, group->line);
        char *id = *name != '\0' ? cvb_format("%s", name) : cvb_format("%zu", c->curves);
        cvb_name_set_add_unique(&c->list->names, id);
        free(id);
    }
    c->curves++;
}

static item *label_of(const conversion *c, item *group) {
    FOR_EACH_IN(member, group) {
        const cvb_column_role role = cvb_parse_heading(c->texts + member->key).role;
        if (!member->is_group && (role == CVB_LABEL || role == CVB_ID)) {
            return member;
        }
    }
    return NULL;
}

static bool put_curves(conversion *c, item *group, const char *name, bool is_alone);

/* A curve takes its name from an id beside it, or else from its key among several curves. */
static bool put_members(conversion *c, item *group, const char *name, bool is_alone) {
    item *label = label_of(c, group);
    size_t deep = 0;
    FOR_EACH_IN(member, group) {
        deep += member->size > 1 && !is_flat(member) ? 1 : 0;
    }
    name = label != NULL ? c->texts + label->value : name;
    bool put = true;
    FOR_EACH_IN(member, group) {
        const char *own = deep > 1 && member->key != 0 ? c->texts + member->key : name;
        put = put && (member == label ||
                      put_curves(c, member, own, is_alone && member->size + 1 == group->size));
    }
    return put;
}

/* A flat group is a curve only if the file holds nothing else. */
static bool put_curves(conversion *c, item *group, const char *name, bool is_alone) {
    bool put = true;
    if (!group->is_group || group->size == 1 || (is_flat(group) && !is_alone)) {
        leave_out(c, group);
        return group->key != 0 || cvb_fail_at(c->error, c->reading->path, group->line,
                                              "in the list: expected a list of points, with each "
                                              "point in brackets of its own");
    }
    if (is_flat(group) && !has_keys(group)) {
        put_flat(c, group);
    } else if (holds_columns(c, group)) {
        put = may_be_points(c, group) ? put_as_told(c, group) : put_columns(c, group);
    } else if (holds_points(c, group)) {
        put = put_points(c, group);
    } else {
        return put_members(c, group, name, is_alone);
    }
    end_curve(c, group, name);
    return put;
}

static bool convert(conversion *c, item *root) {
    item *top =
        root->size > 1 && root[1].size + 1 == root->size && !has_keys(root) ? root + 1 : root;
    if (!put_curves(c, top, "", true)) {
        return false;
    }
    if (c->curves == 0) {
        return cvb_fail_at(c->error, c->reading->path, 1,
                           "no points: expected a list such as [[0, 0], [1, 2]]");
    }
    c->list->has_header = c->headings.count > 0;
    for (size_t i = 0; i < c->headings.count; i++) {
        put_cell(c->list, i, cvb_name_set_at(&c->headings, i));
    }
    cvb_list_end_line(c->list, top->line);
    c->writes = true;
    c->curves = 0;
    return put_curves(c, top, "", true);
}

bool cvb_read_list(const cvb_reading *reading, cvb_list *list, cvb_error *error) {
    cvb_list_tree tree = {0};
    conversion c = {.reading = reading, .list = list, .error = error};
    bool read = cvb_parse_list(reading, &tree, error);
    c.texts = tree.texts.text;
    read = read && convert(&c, tree.items);
    if (read && c.left_out.size > 0) {
        cvb_warn(reading->options, "%s: left out the members%s", reading->path, c.left_out.text);
    }
    free(c.left_out.text);
    cvb_name_set_free(&c.headings);
    cvb_list_tree_free(&tree);
    return read;
}
