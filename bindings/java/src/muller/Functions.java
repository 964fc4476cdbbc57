package muller;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;

/** The functions of muller.h. Handles and sizes are {@code long}, a bool is a byte, and outputs are arrays. */
final class Functions {
    static {
        if (Native.POINTER_SIZE != Long.BYTES) {
            throw new UnsatisfiedLinkError("muller needs a 64-bit Java");
        }
        Native.register(library());
    }

    private Functions() {}

    /** The jar's own library comes before the system's, which may be older, but not before one that is named. */
    private static String library() {
        String resource = "/" + Platform.RESOURCE_PREFIX + "/" + System.mapLibraryName("muller");
        if (System.getProperty("jna.library.path") != null || Functions.class.getResource(resource) == null) {
            return "muller";
        }
        try {
            return Native.extractFromResourcePath(resource, Functions.class.getClassLoader()).getPath();
        } catch (IOException error) {
            throw new UnsatisfiedLinkError("cannot unpack " + resource + "; set jna.tmpdir: " + error);
        }
    }

    static native Pointer muller_last_error();
    static native int muller_last_os_error();
    static native Pointer muller_version();
    static native int muller_version_number();

    static native int muller_game_new(long[] out);
    static native int muller_game_clone(long game, long[] out);
    static native void muller_game_free(long game);
    static native int muller_game_set_start(long game, int start);
    static native int muller_game_start(long game, int[] out);
    static native int muller_game_set_dead_ends(long game, int rule);
    static native int muller_game_dead_ends(long game, int[] out);
    static native int muller_game_condition_kind(long game, int[] out);
    static native int muller_game_set_name(long game, int vertex, byte[] name);
    static native int muller_game_name(long game, int vertex, long[] out);
    static native int muller_game_id(long game, int vertex, byte[] hasId, long[] out);
    static native int muller_game_vertex_with_id(long game, long id, int[] out);
    static native int muller_solve(long game, long options, long[] out);
    static native int muller_game_is_forced_connected(long game, long options, byte[] out);
    static native int muller_game_reserve(long game, long vertices, long edges);
    static native int muller_game_add_vertex(long game, byte owner, int[] out);
    static native int muller_game_add_vertices(long game, byte[] owners, long count, int[] first);
    static native int muller_game_add_edge(long game, int from, int to);
    static native int muller_game_add_edges(long game, int[] from, int[] to, long count);
    static native int muller_game_vertex_count(long game, long[] out);
    static native int muller_game_edge_count(long game, long[] out);
    static native int muller_game_owner(long game, int vertex, byte[] out);
    static native int muller_game_owners(long game, byte[] out, long capacity, long[] count);
    static native int muller_game_edge(long game, long edge, int[] from, int[] to);
    static native int muller_game_edges(long game, int[] from, int[] to, long capacity, long[] count);
    static native int muller_game_successors(long game, int vertex, int[] out, long capacity, long[] count);
    static native int muller_game_set_edge_enabled(long game, long edge, byte enabled);
    static native int muller_game_set_edges_enabled(long game, long[] edges, long count, byte enabled);
    static native int muller_game_is_edge_enabled(long game, long edge, byte[] out);
    static native int muller_game_disabled_edges(long game, long[] out, long capacity, long[] count);
    static native int muller_game_assume_winner(long game, int vertex, byte winner);
    static native int muller_game_assume_winners(long game, int[] vertices, long count, byte winner);
    static native int muller_game_assumed_winner(long game, int vertex, byte[] out);
    static native int muller_game_assumed_vertices(long game, byte winner, int[] out, long capacity, long[] count);
    static native int muller_game_clear_condition(long game);

    static native int muller_game_set_open(long game, int vertex, byte open);
    static native int muller_game_is_open(long game, int vertex, byte[] out);
    static native int muller_game_open_vertices(long game, int[] out, long capacity, long[] count);
    static native int muller_game_intern(long game, long id, byte owner, int[] out, byte[] isNew);
    static native int muller_game_intern_ids(long game, long[] ids, long count, byte owner, int[] vertices);
    static native int muller_game_intern_state(long game, byte[] state, long size, byte owner, int[] out, byte[] isNew);
    static native int muller_game_state(long game, int vertex, byte[] hasState, byte[] out, long capacity, long[] count);
    static native int muller_game_known(long game, int vertex, byte[] winner);
    static native int muller_game_known_solution(long game, long options, long[] out);
    static native int muller_game_set_owner(long game, int vertex, byte owner);
    static native int muller_game_expand(
            long game, int[] vertices, byte[] owners, long[] priorities, long[] degrees, long count, long[] successors,
            long edgeCount, int[] targets);
    static native int muller_game_decide(long game, int vertex, long options, byte[] winner);
    static native int muller_game_decided(long game, byte player, long options, int[] out, long capacity, long[] count);
    static native int muller_game_explore(
            long game, int start, long options, byte[] winner, int[] next, long capacity, long[] count);
    static native int muller_game_solve_partially(long game, long options, long[] out);
    static native int muller_game_verify_region(
            long game, byte[] data, long size, byte[] name, byte player, long options, int[] out, long capacity,
            long[] count);
    static native int muller_game_add_winning_set(long game, int[] vertices, long count);
    static native int muller_game_add_winning_sets(long game, int[] vertices, long[] sizes, long count);
    static native int muller_game_remove_winning_set(long game, int[] vertices, long count, byte[] removed);
    static native int muller_game_winning_set_count(long game, long[] out);
    static native int muller_game_winning_set(long game, long set, int[] out, long capacity, long[] count);
    static native int muller_game_generate(byte[] family, long size, long seed, long options, long[] out);
    static native int muller_game_read_path(byte[] path, long options, long[] out);
    static native int muller_game_read_buffer(byte[] data, long size, byte[] name, long options, long[] out);
    static native int muller_game_notes(long game, long[] out);
    static native int muller_game_portability_note(long game, long options, long[] out);
    static native int muller_game_write_path(long game, int format, byte[] path, long options);
    static native int muller_game_write_buffer(long game, int format, long options, long[] out);
    static native int muller_game_set_parity(long game, int parity);
    static native int muller_game_parity(long game, int[] out);
    static native int muller_game_set_priority(long game, int vertex, long priority);
    static native int muller_game_set_priorities(long game, int first, long[] priorities, long count);
    static native int muller_game_priority(long game, int vertex, long[] out);
    static native int muller_game_priorities(long game, long[] out, long capacity, long[] count);
    static native int muller_game_set_vertex_colours(long game, int vertex, int[] colours, long count);
    static native int muller_game_set_edge_colours(long game, long edge, int[] colours, long count);
    static native int muller_game_add_coloured_edge(long game, int from, int to, int[] colours, long count, long[] out);
    static native int muller_game_add_vertex_colours(long game, int[] vertices, int[] colours, long count);
    static native int muller_game_add_edge_colours(long game, long[] edges, int[] colours, long count);
    static native int muller_game_vertex_colours(long game, int vertex, int[] out, long capacity, long[] count);
    static native int muller_game_edge_colours(long game, long edge, int[] out, long capacity, long[] count);
    static native int muller_game_set_formula(long game, long formula);
    static native int muller_game_formula(long game, long[] out);
    static native int muller_game_set_reachability(long game, int target);
    static native int muller_game_set_safety(long game, int avoid);
    static native int muller_game_deciding_colour(long game, int[] out);
    static native int muller_game_classes(long game, long options, int[] out);
    static native int muller_game_read_paritysol(
            long game, byte[] data, long size, byte[] name, long options, long[] out);
    static native int muller_game_connectivity_witness(long game, long options, long[] out);
    static native int muller_game_verify(
            long game, byte[] data, long size, byte[] name, long options, byte[] out, long capacity, long[] count);

    static native int muller_options_new(long[] out);
    static native void muller_options_free(long options);
    static native int muller_options_set_algorithm(long options, int algorithm);
    static native int muller_options_set_threads(long options, long threads);
    static native int muller_options_set_timeout(long options, double seconds);
    static native int muller_options_set_memory_budget(long options, long bytes);
    static native int muller_options_set_state_limit(long options, long states);
    static native int muller_options_set_strict(long options, byte strict);
    static native int muller_options_set_start_id(long options, long id);
    static native int muller_options_set_portable(long options, byte portable);
    static native int muller_options_set_moore(long options, byte moore);
    static native int muller_options_add_output(long options, byte[] name);
    static native int muller_options_switch_off(long options, byte[] technique);
    static native int muller_options_techniques(long[] out);
    static native int muller_game_statistics(long game, long[] out);
    static native int muller_solution_statistics(long solution, long[] out);
    static native int muller_options_set_effort(long options, long effort);
    static native int muller_options_set_patience(long options, int detours);
    static native int muller_options_set_terminate(long options, Options.TerminateCallback stop, long data);
    static native int muller_options_set_progress(long options, Options.ProgressCallback report, long data);
    static native int muller_options_set_callback_interval(long options, double seconds);

    static native void muller_solution_free(long solution);
    static native int muller_solution_game(long solution, long[] out);
    static native int muller_solution_vertex_count(long solution, long[] out);
    static native int muller_solution_winner(long solution, int vertex, byte[] out);
    static native int muller_solution_winners(long solution, byte[] out, long capacity, long[] count);
    static native int muller_solution_region(long solution, byte player, int[] out, long capacity, long[] count);
    static native int muller_solution_lasso(long solution, int vertex, long options, long[] out);
    static native int muller_solution_evidence(long solution, int vertex, long options, long[] out);
    static native int muller_solution_counter(long solution, int counter, long[] out);
    static native int muller_solution_trace_classes(long solution, int[] out);
    static native int muller_solution_trace_step_count(long solution, long[] out);
    static native int muller_solution_trace_step(
            long solution, long index, long[] set, int[] fate, long[] cause, long[] addedVertexCount);
    static native int muller_solution_trace_step_vertices(
            long solution, long index, int[] out, long capacity, long[] count);
    static native int muller_solution_trace_won_at_dead_ends(long solution, int[] out, long capacity, long[] count);
    static native int muller_solution_parity_move(long solution, int vertex, int[] out);
    static native int muller_solution_paritysol(long solution, long options, long[] out);
    static native int muller_solution_witness(long solution, long set, long options, long[] out);
    static native int muller_solution_certificate(long solution, long options, long[] out);
    static native int muller_solution_explanation(long solution, int vertex, long options, long[] out);
    static native int muller_solution_drawing(long solution, long set, long options, long[] out);
    static native int muller_solution_positional_strategy(
            long solution, byte player, long options, long[] out, long capacity, long[] count);
    static native int muller_solution_permissive_edges(
            long solution, byte player, long options, long[] out, long capacity, long[] count);
    static native int muller_solution_is_realizable(long solution, byte[] out);
    static native int muller_solution_hoa_controller(long solution, long options, long[] out);
    static native int muller_solution_aiger(long solution, byte binary, long options, long[] out);
    static native int muller_solution_counter_strategy(long solution, long options, long[] out);

    static native Pointer muller_text_data(long text);
    static native long muller_text_size(long text);
    static native void muller_text_free(long text);
    static native int muller_text_read_path(byte[] path, long options, long[] out);
    static native int muller_text_write_path(long text, byte[] path, long options);

    static native int muller_reader_from_path(byte[] path, long options, long[] out);
    static native int muller_reader_from_buffer(byte[] data, long size, byte[] name, long options, long[] out);
    static native void muller_reader_free(long reader);
    static native int muller_reader_format(long reader, int[] out);
    static native int muller_reader_has_next(long reader, byte[] out);
    static native int muller_reader_next_game(long reader, long options, long[] out);
    static native int muller_reader_only_game(long reader, long options, long[] out);
    static native int muller_reader_skip_game(long reader, long options);
    static native int muller_reader_is_realizable(long reader, long options, byte[] out);
    static native int muller_reader_hoa_controller(long reader, long options, long[] out);
    static native int muller_reader_aiger(long reader, byte binary, long options, long[] out);
    static native int muller_reader_counter_strategy(long reader, long options, long[] out);

    static native int muller_derivatives_new(long game, long options, long[] out);
    static native void muller_derivatives_free(long derivatives);
    static native int muller_derivatives_is_forced_connected(long derivatives, byte[] out);
    static native int muller_derivatives_stabilization_point(long derivatives, long[] out);
    static native int muller_derivatives_forced(long derivatives, long stage, int[] out, long capacity, long[] count);
    static native int muller_derivatives_forced_at(long derivatives, int vertex, long[] out);
    static native int muller_derivatives_edges(
            long derivatives, long stage, int[] from, int[] to, long capacity, long[] count);
    static native int muller_derivatives_components(
            long derivatives, long stage, int[] out, long capacity, long[] count);
    static native int muller_derivatives_node_count(long derivatives, long[] out);
    static native int muller_derivatives_node_stage(long derivatives, int node, long[] out);
    static native int muller_derivatives_node_parent(long derivatives, int node, int[] out);
    static native int muller_derivatives_node_children(
            long derivatives, int node, int[] out, long capacity, long[] count);
    static native int muller_derivatives_node_members(
            long derivatives, int node, int[] out, long capacity, long[] count);
    static native int muller_derivatives_drawing(long derivatives, long options, long[] out);

    static native int muller_lasso_winner(long lasso, byte[] out);
    static native int muller_lasso_stem_vertices(long lasso, int[] out, long capacity, long[] count);
    static native int muller_lasso_stem_edges(long lasso, long[] out, long capacity, long[] count);
    static native int muller_lasso_loop_vertices(long lasso, int[] out, long capacity, long[] count);
    static native int muller_lasso_loop_edges(long lasso, long[] out, long capacity, long[] count);
    static native void muller_lasso_free(long lasso);

    static native int muller_solution_core(
            long solution, int vertex, int kind, long[] candidates, long count, long options, long[] out);
    static native int muller_core_winner(long core, byte[] out);
    static native int muller_core_members(long core, long[] out, long capacity, long[] count);
    static native void muller_core_free(long core);

    static native int muller_evidence_winner(long evidence, byte[] out);
    static native int muller_evidence_vertices(long evidence, int[] out, long capacity, long[] count);
    static native int muller_evidence_edges(long evidence, long[] out, long capacity, long[] count);
    static native int muller_evidence_game(long evidence, long[] out);
    static native void muller_evidence_free(long evidence);

    static native int muller_formula_parse(byte[] text, long[] out);
    static native int muller_formula_from_terms(int[] kinds, int[] colours, long count, long[] out);
    static native int muller_formula_buchi(int colour, long[] out);
    static native int muller_formula_co_buchi(int colour, long[] out);
    static native int muller_formula_generalised_buchi(int[] colours, long count, long[] out);
    static native int muller_formula_rabin(int[] fin, int[] inf, long count, long[] out);
    static native int muller_formula_streett(int[] fin, int[] inf, long count, long[] out);
    static native int muller_formula_gr1(
            int[] assumptions, long assumptionCount, int[] guarantees, long guaranteeCount, long[] out);
    static native int muller_formula_muller(
            int[] colours, long colourCount, int[] members, long[] sizes, long setCount, long[] out);
    static native int muller_formula_parity(int parity, int count, long[] out);
    static native int muller_formula_clone(long formula, long[] out);
    static native void muller_formula_free(long formula);
    static native int muller_formula_and(long formula, long other);
    static native int muller_formula_or(long formula, long other);
    static native int muller_formula_negate(long formula);
    static native int muller_formula_text(long formula, long[] out);
    static native int muller_formula_term_count(long formula, long[] out);
    static native int muller_formula_term(long formula, long term, int[] kind, int[] colour);
    static native int muller_formula_accepts(long formula, int[] colours, long[] sizes, long count, byte[] out);

    static native int muller_witness_reason(long witness, int[] out);
    static native int muller_witness_vertex(long witness, int[] out);
    static native int muller_witness_subset(long witness, long[] out);
    static native int muller_witness_trap(long witness, int[] out, long capacity, long[] count);
    static native void muller_witness_free(long witness);

    static native int muller_scc_new_with_options(
            long vertices, int[] from, int[] to, long edges, long options, long[] out);
    static native void muller_scc_free(long scc);
    static native int muller_scc_add_edge(long scc, int from, int to);
    static native int muller_scc_find(long scc, int vertex, int[] representative);
    static native int muller_scc_precedes(long scc, int first, int second, byte[] out);
    static native int muller_scc_order(long scc, int[] out, long capacity, long[] count);
    static native int muller_scc_members(long scc, int vertex, int[] out, long capacity, long[] count);
    static native int muller_scc_vertex_count(long scc, long[] out);
    static native int muller_scc_component_count(long scc, long[] out);
    static native int muller_scc_counter(long scc, int counter, long[] out);

    static native int muller_strategy_new_with_options(long solution, byte player, long options, long[] out);
    static native int muller_strategy_next(long strategy, int at, int[] move);
    static native int muller_strategy_follow_edge(long strategy, long edge, int[] move);
    static native int muller_strategy_chosen_edge(long strategy, long[] out);
    static native int muller_strategy_allowed_edges(long strategy, long[] out, long capacity, long[] count);
    static native int muller_strategy_memory(long strategy, int[] out, long capacity, long[] count);
    static native int muller_strategy_player(long strategy, byte[] out);
    static native int muller_strategy_reset(long strategy);
    static native int muller_strategy_clone(long strategy, long[] out);
    static native void muller_strategy_free(long strategy);

    static native int muller_symbolic_new(long operations, long host, long states, long[] out);
    static native int muller_symbolic_set_colour(long symbolic, int colour, long states);
    static native int muller_symbolic_set_formula(long symbolic, long formula);
    static native int muller_symbolic_set_reachability(long symbolic, int target);
    static native int muller_symbolic_set_safety(long symbolic, int avoid);
    static native int muller_symbolic_set_start(long symbolic, long states);
    static native int muller_symbolic_solve(long symbolic, long options, long[] out);
    static native int muller_symbolic_verify(long symbolic, long strategy, long region, long options);
    static native void muller_symbolic_free(long symbolic);
    static native int muller_symbolic_solution_region(long solution, byte player, long[] out);
    static native int muller_symbolic_solution_winner(long solution, byte[] out);
    static native int muller_symbolic_solution_core(
            long solution, int[] candidates, long listed, long options, int[] out, long capacity, long[] count);
    static native int muller_symbolic_solution_strategy(long solution, byte player, long options, long[] out);
    static native void muller_symbolic_solution_free(long solution);
    static native int muller_symbolic_strategy_new(long symbolic, byte player, long[] out);
    static native int muller_symbolic_strategy_add_rule(long strategy, long memory, long from, long into, long next);
    static native int muller_symbolic_strategy_player(long strategy, byte[] out);
    static native int muller_symbolic_strategy_memory_count(long strategy, long[] out);
    static native int muller_symbolic_strategy_rule_count(long strategy, long memory, long[] out);
    static native int muller_symbolic_strategy_rule(
            long strategy, long memory, long index, long[] from, long[] into, long[] next);
    static native int muller_symbolic_strategy_next(long strategy, long at, long[] into);
    static native int muller_symbolic_strategy_memory(long strategy, long[] out);
    static native int muller_symbolic_strategy_reset(long strategy);
    static native void muller_symbolic_strategy_free(long strategy);

    static native int muller_mealy_new(long solution, byte player, int start, long options, long[] out);
    static native int muller_mealy_player(long mealy, byte[] out);
    static native int muller_mealy_state_count(long mealy, long[] out);
    static native int muller_mealy_transition_count(long mealy, long[] out);
    static native int muller_mealy_transition(
            long mealy, long index, int[] state, int[] vertex, int[] nextState, int[] move);
    static native int muller_mealy_transition_edges(long mealy, long index, long[] edge, long[] chosenEdge);
    static native int muller_mealy_step(long mealy, int state, int vertex, long edge, long[] out);
    static native int muller_mealy_json(long mealy, long options, long[] out);
    static native int muller_mealy_drawing(long mealy, long options, long[] out);
    static native void muller_mealy_free(long mealy);

    static native int muller_machine_new(long solution, byte player, int start, long options, long[] out);
    static native int muller_machine_read_path(byte[] path, long options, long[] out);
    static native int muller_machine_read_buffer(byte[] data, long size, byte[] name, long options, long[] out);
    static native int muller_machine_player(long machine, byte[] out);
    static native int muller_machine_state_count(long machine, long[] out);
    static native int muller_machine_transition_count(long machine, long[] out);
    static native int muller_machine_step(
            long machine, int state, long id, long edge, int[] nextState, byte[] moves, long[] move, long[] chosenEdge);
    static native int muller_machine_json(long machine, long options, long[] out);
    static native int muller_machine_c_source(long machine, byte[] prefix, long options, long[] out);
    static native int muller_machine_drawing(long machine, long options, long[] out);
    static native void muller_machine_free(long machine);
}
