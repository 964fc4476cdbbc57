/* Reading and writing games and texts, by path, buffer and stream. */
#include "check.h"

#include <errno.h>

static const char GAME[] = "muller v1;\nstart 20;\n10 0 20 \"idle\";\n20 1 10;\n30 1 30;\nwin 10,20;\n";

/* A path is UTF-8 on Windows, and any bytes on Linux. macOS refuses others than UTF-8. */
#ifdef __linux__
#define ODD_PATH "game \xff.txt"
#else
#define ODD_PATH "game \xc3\xa9\xe5\xb1\x80.txt"
#endif

static muller_game *parse(const char *text) {
    muller_game *game = NULL;
    OK(muller_game_read_buffer(text, strlen(text), NULL, NULL, &game));
    return game;
}

static FILE *stream_of(const char *text) {
    FILE *stream = fopen("stream", "w+b");
    CHECK(stream && fputs(text, stream) >= 0);
    rewind(stream);
    return stream;
}

/* Frees the text. */
static void expect_text(muller_text *text, const char *expected) {
    CHECK(muller_text_size(text) == strlen(expected) && !strcmp(muller_text_data(text), expected));
    muller_text_free(text);
}

/* Frees the game, which must be that of GAME. */
static void expect_game(muller_game *game) {
    muller_text *text = NULL;
    muller_vertex vertex;
    OK(muller_game_vertex_with_id(game, 30, &vertex));
    CHECK(vertex == 2 && solves_to(game, "001"));
    OK(muller_game_write_buffer(game, MULLER_FORMAT_AUTO, NULL, &text));
    expect_text(text, GAME);
    muller_game_free(game);
}

static void games_go_round(void) {
    muller_game *game = parse(GAME), *copy = NULL;
    FILE *stream = stream_of("");
    OK(muller_game_write_path(game, MULLER_FORMAT_MULLER, ODD_PATH, NULL));
    OK(muller_game_read_path(ODD_PATH, NULL, &copy));
    expect_game(copy);
    OK(muller_game_write_stream(game, MULLER_FORMAT_AUTO, stream, NULL));
    rewind(stream);
    OK(muller_game_read_stream(stream, NULL, NULL, &copy));
    expect_game(copy);
    CHECK(fclose(stream) == 0);
    expect_game(game);
}

static void texts_go_round(void) {
    muller_text *text = NULL, *copy = NULL;
    FILE *stream = stream_of("any text");
    OK(muller_text_read_stream(stream, NULL, &text));
    OK(muller_text_write_path(text, "text", NULL));
    OK(muller_text_read_path("text", NULL, &copy));
    expect_text(copy, "any text");
    OK(muller_text_write_stream(text, stream, NULL));
    muller_text_free(text);
    OK(muller_text_read_path("stream", NULL, &copy));
    expect_text(copy, "any textany text");
    CHECK(fclose(stream) == 0);
}

static void formats_are_chosen_and_refused(void) {
    muller_game *parity = parse("parity 1;\n0 2 0 0;\n1 1 0 1;\n"), *game = parse(GAME), *copy = NULL;
    muller_reader *reader = NULL;
    muller_condition_kind kind;
    muller_format format;
    OK(muller_game_condition_kind(parity, &kind));
    CHECK(kind == MULLER_CONDITION_PARITY);
    OK(muller_game_write_path(parity, MULLER_FORMAT_AUTO, "parity.hoa", NULL));
    FAILS(muller_game_write_path(game, MULLER_FORMAT_PGSOLVER, "parity.hoa", NULL), MULLER_ERROR_UNSUPPORTED, "explicit");
    OK(muller_reader_from_path("parity.hoa", NULL, &reader));
    OK(muller_reader_format(reader, &format));
    CHECK(format == MULLER_FORMAT_HOA);
    OK(muller_reader_next_game(reader, NULL, &copy));
    muller_reader_free(reader);
    CHECK(solves_to(copy, "01"));
    muller_game_free(copy);
    muller_game_free(parity);
    muller_game_free(game);
}

#define LOOP(acceptance)                                                                      \
    "HOA: v1 States: 1 Start: 0 AP: 0 Acceptance: 1 " acceptance " spot-state-player: 1\n" \
    "--BODY-- State: 0 [t] 0 {0} --END--\n"

/* Frees the reader, whose two games have these winners. */
static void expect_stream(muller_reader *reader) {
    muller_game *game = NULL;
    bool has_next;
    for (int place = 0; place < 2; place++) {
        OK(muller_reader_has_next(reader, &has_next));
        CHECK(has_next);
        OK(muller_reader_next_game(reader, NULL, &game));
        CHECK(solves_to(game, place == 0 ? "0" : "1"));
        muller_game_free(game);
    }
    OK(muller_reader_has_next(reader, &has_next));
    CHECK(!has_next);
    FAILS(muller_reader_next_game(reader, NULL, &game), MULLER_ERROR_INVALID_ARGUMENT, "no further game");
    muller_reader_free(reader);
}

static void readers_reach_each_game(void) {
    char text[] = LOOP("Inf(0)") LOOP("Fin(0)");
    FILE *stream = stream_of(text);
    muller_reader *reader = NULL;
    OK(muller_reader_from_buffer(text, strlen(text), NULL, NULL, &reader));
    memset(text, 0, sizeof text);
    expect_stream(reader);
    OK(muller_reader_from_stream(stream, "two.hoa", NULL, &reader));
    CHECK(fclose(stream) == 0);
    expect_stream(reader);

    const char *faulty_first = LOOP("Often(0)") LOOP("Inf(0)") LOOP("Fin(0)");
    muller_game *game = NULL;
    OK(muller_reader_from_buffer(faulty_first, strlen(faulty_first), NULL, NULL, &reader));
    FAILS(muller_reader_next_game(reader, NULL, &game), MULLER_ERROR_PARSE, "<buffer>:1:");
    CHECK(muller_last_os_error() == 0);
    REFUSES_NULL(muller_reader_skip_game(NULL, NULL), "reader");
    OK(muller_reader_skip_game(reader, NULL));
    expect_stream(reader);
}

static void families_are_generated(void) {
    muller_game *game = NULL;
    bool connected;
    FAILS(muller_game_generate("snake", 5, 1, NULL, &game), MULLER_ERROR_INVALID_ARGUMENT, "family = snake");
    FAILS(muller_game_generate("ladder", 0, 1, NULL, &game), MULLER_ERROR_INVALID_ARGUMENT, "size = 0");
    REFUSES_NULL(muller_game_generate(NULL, 5, 1, NULL, &game), "family");
    REFUSES_NULL(muller_game_generate("ladder", 5, 1, NULL, NULL), "out");
    OK(muller_game_generate("ladder", 5, 1, NULL, &game));
    OK(muller_game_is_forced_connected(game, NULL, &connected));
    CHECK(connected);
    muller_game_free(game);
}

static void bad_input_is_placed(void) {
    const char bad[] = "muller v1;\n0 2 0;\n";
    FILE *stream = stream_of(bad), *write_only = fopen("unreadable", "wb");
    muller_game *game = NULL;
    muller_text *text = NULL;
    FAILS(muller_game_read_buffer(bad, strlen(bad), NULL, NULL, &game), MULLER_ERROR_PARSE, "<buffer>:2:3: ");
    FAILS(muller_game_read_buffer(bad, strlen(bad), "model", NULL, &game), MULLER_ERROR_PARSE, "model:2:3: ");
    FAILS(muller_game_read_buffer(bad, strlen(bad), "\xff", NULL, &game), MULLER_ERROR_INVALID_ARGUMENT, "name[0]");
    FAILS(muller_game_read_buffer(NULL, 0, NULL, NULL, &game), MULLER_ERROR_PARSE, "no game");
    FAILS(muller_game_read_stream(stream, NULL, NULL, &game), MULLER_ERROR_PARSE, "<stream>:2:3: ");
    FAILS(muller_game_read_path("stream", NULL, &game), MULLER_ERROR_PARSE, "stream:2:3: ");
    FAILS(muller_game_read_path("missing", NULL, &game), MULLER_ERROR_IO, "missing: ");
    FAILS(muller_game_read_path(".", NULL, &game), MULLER_ERROR_IO, ".: ");
    FAILS(muller_game_read_stream(write_only, "log", NULL, &game), MULLER_ERROR_IO, "log: ");
    FAILS(muller_text_read_path("missing", NULL, &text), MULLER_ERROR_IO, "missing: ");
    CHECK(!game && !text && fclose(stream) == 0 && fclose(write_only) == 0);
}

static void failed_writes_are_errors(muller_game *game, const muller_text *text) {
    FILE *read_only = fopen("stream", "rb");
    FAILS(muller_game_write_path(game, MULLER_FORMAT_AUTO, "missing/game", NULL), MULLER_ERROR_IO, "missing/game: ");
    FAILS(muller_text_write_path(text, "missing/text", NULL), MULLER_ERROR_IO, "missing/text: ");
#ifdef _WIN32
    CHECK(muller_last_os_error() == 3 /* ERROR_PATH_NOT_FOUND */);
#else
    CHECK(muller_last_os_error() == ENOENT);
#endif
    FAILS(muller_game_write_path(game, MULLER_FORMAT_AUTO, "game.ehoa", NULL), MULLER_ERROR_UNSUPPORTED, "labels");
    muller_options *late = NULL;
    muller_game *none = NULL;
    OK(muller_options_new(&late));
    OK(muller_options_set_timeout(late, 0));
    FAILS(muller_text_write_path(text, "late", late), MULLER_ERROR_TIMEOUT, "timeout");
    FAILS(muller_game_generate("powerset", 30, 1, late, &none), MULLER_ERROR_TIMEOUT, "timeout");
    muller_options_free(late);
    FAILS(muller_game_write_stream(game, MULLER_FORMAT_AUTO, read_only, NULL), MULLER_ERROR_IO, "descriptor");
    FAILS(muller_text_write_stream(text, read_only, NULL), MULLER_ERROR_IO, "descriptor");
    fclose(read_only);
#ifdef __linux__
    FILE *full = fopen("/dev/full", "r+b");
    if (full) {
        FAILS(muller_game_write_stream(game, MULLER_FORMAT_AUTO, full, NULL), MULLER_ERROR_IO, "No space left");
        fclose(full);
    }
#endif
}

static void misuse_is_refused(muller_game *game, muller_text *text) {
    FILE *stream = stream_of(GAME);
    REFUSES_NULL(muller_game_read_path(NULL, NULL, &game), "path");
    REFUSES_NULL(muller_game_read_path("stream", NULL, NULL), "out");
    REFUSES_NULL(muller_game_read_buffer(NULL, 1, NULL, NULL, &game), "data");
    REFUSES_NULL(muller_game_read_buffer(GAME, 1, NULL, NULL, NULL), "out");
    REFUSES_NULL(muller_game_read_stream(NULL, NULL, NULL, &game), "stream");
    REFUSES_NULL(muller_game_read_stream(stream, NULL, NULL, NULL), "out");
    REFUSES_NULL(muller_game_write_path(NULL, 0, "game", NULL), "game");
    REFUSES_NULL(muller_game_write_path(game, 0, NULL, NULL), "path");
    REFUSES_NULL(muller_game_write_buffer(NULL, 0, NULL, &text), "game");
    REFUSES_NULL(muller_game_write_buffer(game, 0, NULL, NULL), "out");
    REFUSES_NULL(muller_game_write_stream(NULL, 0, stream, NULL), "game");
    REFUSES_NULL(muller_game_write_stream(game, 0, NULL, NULL), "stream");
    REFUSES_NULL(muller_text_read_path(NULL, NULL, &text), "path");
    REFUSES_NULL(muller_text_read_path("stream", NULL, NULL), "out");
    REFUSES_NULL(muller_text_read_stream(NULL, NULL, &text), "stream");
    REFUSES_NULL(muller_text_read_stream(stream, NULL, NULL), "out");
    REFUSES_NULL(muller_text_write_path(NULL, "text", NULL), "text");
    REFUSES_NULL(muller_text_write_path(text, NULL, NULL), "path");
    REFUSES_NULL(muller_text_write_stream(NULL, stream, NULL), "text");
    REFUSES_NULL(muller_text_write_stream(text, NULL, NULL), "stream");
    FAILS(muller_game_write_path(game, 4, "game", NULL), MULLER_ERROR_INVALID_ARGUMENT, "format = 4");
    FAILS(muller_game_write_buffer(game, 4, NULL, &text), MULLER_ERROR_INVALID_ARGUMENT, "format = 4");
    FAILS(muller_game_write_stream(game, 4, stream, NULL), MULLER_ERROR_INVALID_ARGUMENT, "format = 4");
    CHECK(ftell(stream) == 0 && fclose(stream) == 0);
}

static void misused_readers_are_refused(void) {
    FILE *stream = stream_of(GAME);
    muller_reader *reader = NULL;
    muller_game *game = NULL;
    muller_format format;
    bool has_next;
    REFUSES_NULL(muller_reader_from_path(NULL, NULL, &reader), "path");
    REFUSES_NULL(muller_reader_from_path("stream", NULL, NULL), "out");
    REFUSES_NULL(muller_reader_from_buffer(NULL, 1, NULL, NULL, &reader), "data");
    REFUSES_NULL(muller_reader_from_buffer(GAME, 1, NULL, NULL, NULL), "out");
    REFUSES_NULL(muller_reader_from_stream(NULL, NULL, NULL, &reader), "stream");
    REFUSES_NULL(muller_reader_from_stream(stream, NULL, NULL, NULL), "out");
    OK(muller_reader_from_stream(stream, NULL, NULL, &reader));
    REFUSES_NULL(muller_reader_format(NULL, &format), "reader");
    REFUSES_NULL(muller_reader_format(reader, NULL), "out");
    REFUSES_NULL(muller_reader_has_next(NULL, &has_next), "reader");
    REFUSES_NULL(muller_reader_has_next(reader, NULL), "out");
    REFUSES_NULL(muller_reader_next_game(NULL, NULL, &game), "reader");
    REFUSES_NULL(muller_reader_next_game(reader, NULL, NULL), "out");
    OK(muller_reader_next_game(reader, NULL, &game));
    expect_game(game);
    muller_reader_free(reader);
    muller_reader_free(NULL);
    CHECK(fclose(stream) == 0);
}

int main(void) {
    muller_game *game = parse(GAME);
    muller_text *text = NULL;
    OK(muller_game_write_buffer(game, MULLER_FORMAT_MULLER, NULL, &text));
    bad_input_is_placed();
    misuse_is_refused(game, text);
    failed_writes_are_errors(game, text);
    muller_text_free(text);
    texts_go_round();
    expect_game(game);
    games_go_round();
    misused_readers_are_refused();
    families_are_generated();
    formats_are_chosen_and_refused();
    readers_reach_each_game();
    return 0;
}
