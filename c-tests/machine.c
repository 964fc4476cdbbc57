/* Minimised machines, stored and read back. */
#include "check.h"

static void visits_both_spokes(const muller_machine *machine) {
    uint32_t state = 0;
    uint64_t at = 10, move, sum = 0;
    size_t count, chosen_edge;
    bool moves;
    muller_player player;
    OK(muller_machine_player(machine, &player));
    OK(muller_machine_state_count(machine, &count));
    CHECK(player == 0 && count == 2);
    OK(muller_machine_transition_count(machine, &count));
    CHECK(count >= 2 && count <= 4);
    for (int step = 0; step < 8; step++) {
        OK(muller_machine_step(machine, state, at, MULLER_NO_EDGE, &state, &moves, &move, &chosen_edge));
        CHECK(moves == (at == 10) && chosen_edge == MULLER_NO_EDGE);
        sum += move;
        at = moves ? move : 10;
    }
    CHECK(sum == 2 * (20 + 30));
    FAILS(muller_machine_step(machine, 2, 10, MULLER_NO_EDGE, &state, &moves, &move, &chosen_edge),
          MULLER_ERROR_INVALID_ARGUMENT, "state = 2");
    REFUSES_NULL(muller_machine_step(machine, 0, 10, MULLER_NO_EDGE, &state, NULL, &move, &chosen_edge), "moves");
}

int main(void) {
    const char *hub = "muller v1; 10 0 20,30; 20 1 10; 30 1 10; win all;";
    muller_game *game = NULL;
    muller_solution *solution = NULL;
    muller_machine *machine = NULL, *from_buffer = NULL, *from_path = NULL;
    muller_text *json = NULL, *source = NULL, *dot = NULL;
    OK(muller_game_read_buffer(hub, strlen(hub), NULL, NULL, &game));
    OK(muller_solve(game, NULL, &solution));
    FAILS(muller_machine_new(solution, 1, 0, NULL, &machine), MULLER_ERROR_ILLEGAL_STEP, "start = 0");
    REFUSES_NULL(muller_machine_new(NULL, 0, 0, NULL, &machine), "solution");
    OK(muller_machine_new(solution, 0, MULLER_NO_VERTEX, NULL, &machine));
    muller_solution_free(solution);
    muller_game_free(game);
    visits_both_spokes(machine);

    OK(muller_machine_json(machine, NULL, &json));
    OK(muller_text_write_path(json, "hub.json", NULL));
    FAILS(muller_machine_read_buffer(hub, strlen(hub), "hub", NULL, &from_buffer), MULLER_ERROR_PARSE, "hub:1:1");
    FAILS(muller_machine_read_path("absent.json", NULL, &from_path), MULLER_ERROR_IO, "absent.json");
    OK(muller_machine_read_buffer(muller_text_data(json), muller_text_size(json), NULL, NULL, &from_buffer));
    OK(muller_machine_read_path("hub.json", NULL, &from_path));
    visits_both_spokes(from_buffer);
    visits_both_spokes(from_path);

    FAILS(muller_machine_c_source(machine, "9 lives", NULL, &source), MULLER_ERROR_INVALID_ARGUMENT, "prefix");
    REFUSES_NULL(muller_machine_c_source(machine, NULL, NULL, &source), "prefix");
    OK(muller_machine_c_source(machine, "hub", NULL, &source));
    OK(muller_machine_drawing(machine, NULL, &dot));
    CHECK(strstr(muller_text_data(source), "int hub_next(") && strstr(muller_text_data(dot), "digraph"));

    muller_text_free(json);
    muller_text_free(source);
    muller_text_free(dot);
    muller_machine_free(machine);
    muller_machine_free(from_buffer);
    muller_machine_free(from_path);
    muller_machine_free(NULL);
    return 0;
}
