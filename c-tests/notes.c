/* Notes from readers, and files for other tools. */
#include "check.h"

static muller_status read_text(const char *text, const muller_options *options, muller_game **game) {
    return muller_game_read_buffer(text, strlen(text), "in", options, game);
}

/* Frees the text. */
static bool starts_with(muller_text *text, const char *start) {
    bool found = *start ? strncmp(muller_text_data(text), start, strlen(start)) == 0 : muller_text_size(text) == 0;
    muller_text_free(text);
    return found;
}

static void a_doubt_is_a_note_unless_the_options_settle_it(muller_options *options) {
    static const char TEXT[] = "parity 1;\n1 1 1 1;\n0 2 0 0;\n";
    muller_game *game = NULL;
    muller_text *notes = NULL;
    OK(read_text(TEXT, NULL, &game));
    OK(muller_game_notes(game, &notes));
    CHECK(starts_with(notes, "in:2:1: note: with no `start`"));
    REFUSES_NULL(muller_game_notes(NULL, &notes), "game");
    REFUSES_NULL(muller_game_notes(game, NULL), "out");
    muller_game_free(game);

    OK(muller_options_set_strict(options, true));
    FAILS(read_text(TEXT, options, &game), MULLER_ERROR_PARSE, "in:2:1: with no `start`");
    OK(muller_options_set_start_id(options, 7));
    FAILS(read_text(TEXT, options, &game), MULLER_ERROR_INVALID_ARGUMENT, "start = 7");
    OK(muller_options_set_start_id(options, 0));
    OK(read_text(TEXT, options, &game));
    OK(muller_game_notes(game, &notes));
    CHECK(starts_with(notes, ""));
    muller_game_free(game);
}

static void the_only_game_of_a_stream_tells_of_the_others(void) {
    static const char TEXT[] = "parity 0; 0 0 0 0;\nparity 0; 0 1 0 0;";
    muller_reader *reader = NULL;
    muller_game *game = NULL;
    muller_text *notes = NULL;
    OK(muller_reader_from_buffer(TEXT, strlen(TEXT), "in", NULL, &reader));
    OK(muller_reader_only_game(reader, NULL, &game));
    OK(muller_game_notes(game, &notes));
    CHECK(starts_with(notes, "in:2:1: note: the stream holds more games"));
    REFUSES_NULL(muller_reader_only_game(NULL, NULL, &game), "reader");
    muller_game_free(game);
    muller_reader_free(reader);
}

static void a_portable_file_has_no_dead_end(muller_options *options) {
    muller_game *game = NULL;
    muller_text *text = NULL;
    OK(read_text("0 0 0;", NULL, &game));
    OK(muller_game_portability_note(game, NULL, &text));
    CHECK(starts_with(text, "PGSolver, Oink and Spot would refuse a dead end"));
    OK(muller_options_set_portable(options, true));
    OK(muller_game_portability_note(game, options, &text));
    CHECK(starts_with(text, ""));
    OK(muller_game_write_buffer(game, MULLER_FORMAT_PGSOLVER, options, &text));
    CHECK(starts_with(text, "parity 0;\n0 1 0 0;\n"));
    REFUSES_NULL(muller_game_portability_note(NULL, NULL, &text), "game");
    muller_game_free(game);
}

int main(void) {
    muller_options *options = NULL;
    OK(muller_options_new(&options));
    a_doubt_is_a_note_unless_the_options_settle_it(options);
    the_only_game_of_a_stream_tells_of_the_others();
    a_portable_file_has_no_dead_end(options);
    muller_options_free(options);
    return 0;
}
