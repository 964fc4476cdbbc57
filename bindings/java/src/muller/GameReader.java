package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The games of one input, in order. A HOA or PGSolver stream can hold several. */
public final class GameReader extends Handle {
    GameReader(long handle) {
        super(handle, Functions::muller_reader_free);
    }

    /** Loads a file, plain or compressed. */
    public static GameReader fromPath(Path path) {
        return fromPath(path, Options.DEFAULTS);
    }

    /** As {@link #fromPath(Path)}, with options. */
    public static GameReader fromPath(Path path, Options options) {
        return options.during(o -> new GameReader(getLong(out -> muller_reader_from_path(cPath(path), o, out))));
    }

    /** Loads a file's content. Errors call it {@code name}. */
    public static GameReader fromBuffer(byte[] content, String name) {
        return fromBuffer(content, name, Options.DEFAULTS);
    }

    /** As {@link #fromBuffer(byte[], String)}, with options. */
    public static GameReader fromBuffer(byte[] content, String name, Options options) {
        return options.during(o -> new GameReader(
                getLong(out -> muller_reader_from_buffer(content, content.length, cString(name), o, out))));
    }

    /** Loads all that is left of a stream, which stays open. Errors call it {@code name}. */
    public static GameReader fromStream(InputStream stream, String name) throws IOException {
        return fromStream(stream, name, Options.DEFAULTS);
    }

    /** As {@link #fromStream(InputStream, String)}, with options. */
    public static GameReader fromStream(InputStream stream, String name, Options options) throws IOException {
        return fromBuffer(stream.readAllBytes(), name, options);
    }

    /** The format that the content shows. */
    public synchronized FileFormat format() {
        return FileFormat.values()[getInt(out -> muller_reader_format(handle(), out))];
    }

    /** Whether another game follows. */
    public synchronized boolean hasNext() {
        return getBoolean(out -> muller_reader_has_next(handle(), out));
    }

    /** Reads the next game. A faulty one stays the next, until it is skipped. */
    public Game nextGame() {
        return nextGame(Options.DEFAULTS);
    }

    /** As {@link #nextGame()}, with options. */
    public Game nextGame(Options options) {
        return during(options, (reader, o) -> new Game(getLong(out -> muller_reader_next_game(reader, o, out))));
    }

    /** As {@link #nextGame()}, for a caller that wants no other: if more follow, the game gets a note. */
    public Game onlyGame() {
        return onlyGame(Options.DEFAULTS);
    }

    /** As {@link #onlyGame()}, with options. */
    public Game onlyGame(Options options) {
        return during(options, (reader, o) -> new Game(getLong(out -> muller_reader_only_game(reader, o, out))));
    }

    /** Whether a controller meets all the parts of a specification that are left in the stream. */
    public boolean isRealizable() {
        return isRealizable(Options.DEFAULTS);
    }

    /** As {@link #isRealizable()}, with options. */
    public boolean isRealizable(Options options) {
        return during(options, (reader, o) -> getBoolean(out -> muller_reader_is_realizable(reader, o, out)));
    }

    /** As {@link Solution#hoaController()}, for the whole that {@link #isRealizable()} speaks of. */
    public String hoaController() {
        return hoaController(Options.DEFAULTS);
    }

    /** As {@link #hoaController()}, with options. */
    public String hoaController(Options options) {
        return during(options, (reader, o) -> getText(out -> muller_reader_hoa_controller(reader, o, out)));
    }

    /** As {@link Solution#aiger(boolean)}, for the whole that {@link #isRealizable()} speaks of. */
    public byte[] aiger(boolean binary) {
        return aiger(binary, Options.DEFAULTS);
    }

    /** As {@link #aiger(boolean)}, with options. */
    public byte[] aiger(boolean binary, Options options) {
        return during(options, (reader, o) -> getBytes(out -> muller_reader_aiger(reader, cBool(binary), o, out)));
    }

    /** As {@link Solution#counterStrategy()}, for the whole that {@link #isRealizable()} speaks of. */
    public String counterStrategy() {
        return counterStrategy(Options.DEFAULTS);
    }

    /** As {@link #counterStrategy()}, with options. */
    public String counterStrategy(Options options) {
        return during(options, (reader, o) -> getText(out -> muller_reader_counter_strategy(reader, o, out)));
    }

    /** Passes over the next game, whatever is wrong with it. */
    public void skipGame() {
        skipGame(Options.DEFAULTS);
    }

    /** As {@link #skipGame()}, with options. */
    public void skipGame(Options options) {
        during(options, (reader, o) -> check(muller_reader_skip_game(reader, o)));
    }
}
