package muller;

import java.util.Optional;

/** One of the two players. */
public enum Player {
    /** Wants the condition to hold. */
    ZERO,
    /** Opposes it. */
    ONE;

    byte number() {
        return (byte) ordinal();
    }

    static byte[] numbers(Player[] players) {
        byte[] numbers = new byte[players.length];
        for (int i = 0; i < players.length; i++) {
            numbers[i] = players[i].number();
        }
        return numbers;
    }

    /** MULLER_UNDECIDED for null. */
    static byte numberOrUndecided(Player player) {
        return player == null ? 2 : player.number();
    }

    /** Empty for MULLER_UNDECIDED. */
    static Optional<Player> decided(byte number) {
        return number > 1 ? Optional.empty() : Optional.of(number == 0 ? ZERO : ONE);
    }
}
