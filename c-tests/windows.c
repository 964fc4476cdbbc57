/* What is special to Windows: paths, text-mode streams, devices, and files that are in use. */
#include "check.h"

#ifdef _WIN32
#include <windows.h>

static const char GAME[] = "muller v1;\n0 0 0 \"\x1a\";\nwin 0;\n";

static bool holds(FILE *file, const char *expected) {
    char found[100] = {0};
    CHECK(file && fread(found, 1, sizeof found - 1, file) < sizeof found - 1 && fclose(file) == 0);
    return !strcmp(found, expected);
}

static void paths_are_utf8(muller_game *game, const char *text) {
    muller_game *copy = NULL;
    OK(muller_game_write_path(game, MULLER_FORMAT_AUTO, "\xc3\xa9\xe5\xb1\x80\xf0\x9f\x8e\xb2", NULL));
    CHECK(holds(_wfopen(L"\u00e9\u5c40\U0001f3b2", L"rb"), text));
    FAILS(muller_game_read_path("caf\xe9", NULL, &copy), MULLER_ERROR_INVALID_ARGUMENT, "path[3] = 0xe9");
}

static void text_mode_alters_only_the_programs_own_bytes(muller_game *game, const char *text) {
    char expected[100];
    muller_text *read = NULL;
    FILE *stream = fopen("mixed", "w");
    CHECK(stream && fputs("\n", stream) >= 0);
    OK(muller_game_write_stream(game, MULLER_FORMAT_AUTO, stream, NULL));
    CHECK(fputs("\x1a" "b\n", stream) >= 0 && fclose(stream) == 0);
    snprintf(expected, sizeof expected, "\r\n%s\x1a" "b\r\n", text);
    CHECK(holds(fopen("mixed", "rb"), expected));
    stream = fopen("mixed", "r");
    OK(muller_text_read_stream(stream, NULL, &read));
    CHECK(!strcmp(muller_text_data(read), expected) && fclose(stream) == 0);
    muller_text_free(read);
}

static void a_file_in_use_stays_whole(muller_game *game, const char *text) {
    WIN32_FIND_DATAA found;
    FILE *stream = fopen("busy", "wb");
    CHECK(stream && fputs("old", stream) >= 0 && fflush(stream) == 0);
    FAILS(muller_game_write_path(game, MULLER_FORMAT_AUTO, "busy", NULL), MULLER_ERROR_IO, "busy: ");
    CHECK(fclose(stream) == 0 && holds(fopen("busy", "rb"), "old"));
    CHECK(FindFirstFileA(".muller-*", &found) == INVALID_HANDLE_VALUE);
    OK(muller_game_write_path(game, MULLER_FORMAT_AUTO, "busy", NULL));
    CHECK(holds(fopen("busy", "rb"), text));
}

#undef muller_game_read_stream

static void a_bare_stream_is_refused(void) {
    muller_game *game = NULL;
    FAILS(muller_game_read_stream(stdin, NULL, NULL, &game), MULLER_ERROR_INVALID_ARGUMENT, "C runtime");
}

int main(void) {
    muller_game *game = NULL;
    muller_text *text = NULL;
    OK(muller_game_read_buffer(GAME, strlen(GAME), NULL, NULL, &game));
    OK(muller_game_write_buffer(game, MULLER_FORMAT_AUTO, NULL, &text));
    paths_are_utf8(game, muller_text_data(text));
    text_mode_alters_only_the_programs_own_bytes(game, muller_text_data(text));
    a_file_in_use_stays_whole(game, muller_text_data(text));
    a_bare_stream_is_refused();
    OK(muller_game_write_path(game, MULLER_FORMAT_AUTO, "NUL", NULL));
    muller_text_free(text);
    muller_game_free(game);
    return 0;
}
#else
int main(void) { return 0; }
#endif
