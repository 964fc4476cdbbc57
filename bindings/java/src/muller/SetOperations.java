package muller;

/**
 * What a host lends to a {@link Symbolic} game. No operation may change its arguments. What one throws ends the
 * running call, and comes out of it.
 *
 * @param <S> a set of states, such as a BDD
 */
public interface SetOperations<S> {
    /** The states that are in {@code a} or in {@code b}. */
    S unite(S a, S b);

    /** The states that are in both. */
    S intersect(S a, S b);

    /** The states of {@code a} that are not in {@code b}. */
    S subtract(S a, S b);

    /** Whether it has no state. */
    boolean isEmpty(S a);

    /**
     * The states of {@code among} from which the player can make sure that the next state is a target. Who is stuck
     * loses. From every other state of {@code among}, the opponent must be able to make sure that it is no target.
     */
    S force(Player player, S targets, S among);

    /**
     * Is told once of each result of an operation that is not handed to you, for packages that count references.
     * It must not throw. It runs on the collector's thread for a game, solution or strategy that was never closed.
     */
    default void release(S set) {}
}
