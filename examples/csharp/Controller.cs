// Solves a game and asks its controller for moves, through the C ABI. With Mono, and LIB holding libmuller:
//
//   mcs Controller.cs && LD_LIBRARY_PATH=LIB mono Controller.exe
using System;
using System.Runtime.InteropServices;
using System.Text;

static class Controller {
    // All ones in 32 bits, though an edge is a size_t.
    static readonly UIntPtr NoEdge = (UIntPtr)uint.MaxValue;

    // Declared as a string, the result would be freed by the marshaller.
    [DllImport("muller")] static extern IntPtr muller_last_error();
    [DllImport("muller")] static extern int muller_game_read_buffer(
        byte[] data, UIntPtr size, IntPtr name, IntPtr options, out IntPtr game);
    // C's bool has one byte, and the marshaller's default has four.
    [DllImport("muller")] static extern int muller_game_is_forced_connected(
        IntPtr game, IntPtr options, [MarshalAs(UnmanagedType.U1)] out bool connected);
    [DllImport("muller")] static extern int muller_solve(IntPtr game, IntPtr options, out IntPtr solution);
    [DllImport("muller")] static extern int muller_strategy_new(IntPtr solution, byte player, out IntPtr strategy);
    [DllImport("muller")] static extern int muller_strategy_next(IntPtr strategy, uint at, out uint move);
    [DllImport("muller")] static extern int muller_strategy_chosen_edge(IntPtr strategy, out UIntPtr edge);
    [DllImport("muller")] static extern void muller_strategy_free(IntPtr strategy);
    [DllImport("muller")] static extern void muller_solution_free(IntPtr solution);
    [DllImport("muller")] static extern void muller_game_free(IntPtr game);

    // The message belongs to the thread, so no `await` may come between the call and this.
    static void Check(int status) {
        if (status != 0) throw new InvalidOperationException(Marshal.PtrToStringUTF8(muller_last_error()));
    }

    static void Main() {
        byte[] text = Encoding.UTF8.GetBytes("muller v1; 0 0 1,2; 1 1 1; 2 1 0; win 0,2;");
        Check(muller_game_read_buffer(text, (UIntPtr)text.Length, IntPtr.Zero, IntPtr.Zero, out IntPtr game));
        Check(muller_game_is_forced_connected(game, IntPtr.Zero, out bool connected));
        Console.WriteLine($"forced-connected: {connected}");
        Check(muller_solve(game, IntPtr.Zero, out IntPtr solution));
        Check(muller_strategy_new(solution, 0, out IntPtr strategy));
        foreach (uint at in new uint[] {0, 2}) {
            Check(muller_strategy_next(strategy, at, out uint move));
            Check(muller_strategy_chosen_edge(strategy, out UIntPtr edge));
            Console.WriteLine(edge == NoEdge ? $"at {at}, wait" : $"at {at}, take edge {edge} to {move}");
        }
        muller_strategy_free(strategy);
        muller_solution_free(solution);
        muller_game_free(game);
    }
}
