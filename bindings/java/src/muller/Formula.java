package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.util.List;
import java.util.function.LongToIntFunction;

/** An Emerson-Lei condition: a formula over {@code Inf} and {@code Fin} of colours. It never changes. */
public final class Formula extends Handle {
    /** A term of a formula in postfix order. */
    public static final class Term {
        private final TermKind kind;
        private final int colour;

        /** A term for {@link Formula#fromTerms}. */
        public Term(TermKind kind, int colour) {
            this.kind = kind;
            this.colour = colour;
        }

        /** The constant, atom or operator. */
        public TermKind kind() {
            return kind;
        }

        /** The colour, which counts only where the kind needs one. */
        public int colour() {
            return colour;
        }
    }

    Formula(Call<long[]> make) {
        super(getLong(make), Functions::muller_formula_free);
    }

    /** Reads the syntax of HOA's acceptance line, such as {@code Fin(0) | (Inf(1) & Inf(!2))}. */
    public static Formula parse(String text) {
        return new Formula(out -> muller_formula_parse(cString(text), out));
    }

    /** The formula that has these terms. */
    public static Formula fromTerms(List<Term> terms) {
        int[] kinds = terms.stream().mapToInt(term -> term.kind.ordinal()).toArray();
        int[] colours = terms.stream().mapToInt(Term::colour).toArray();
        return new Formula(out -> muller_formula_from_terms(kinds, colours, kinds.length, out));
    }

    /** The colour is seen infinitely often. */
    public static Formula buchi(int colour) {
        return new Formula(out -> muller_formula_buchi(colour, out));
    }

    /** The colour is seen finitely often. */
    public static Formula coBuchi(int colour) {
        return new Formula(out -> muller_formula_co_buchi(colour, out));
    }

    /** Every one of the colours is seen infinitely often. */
    public static Formula generalisedBuchi(int... colours) {
        return new Formula(out -> muller_formula_generalised_buchi(colours, colours.length, out));
    }

    /** {@code Fin(fin[i]) & Inf(inf[i])} for some i. */
    public static Formula rabin(int[] fin, int[] inf) {
        int count = commonLength("fin", fin.length, "inf", inf.length);
        return new Formula(out -> muller_formula_rabin(fin, inf, count, out));
    }

    /** {@code Fin(fin[i]) | Inf(inf[i])} for every i. */
    public static Formula streett(int[] fin, int[] inf) {
        int count = commonLength("fin", fin.length, "inf", inf.length);
        return new Formula(out -> muller_formula_streett(fin, inf, count, out));
    }

    /** If every assumption is seen infinitely often, so is every guarantee. */
    public static Formula gr1(int[] assumptions, int[] guarantees) {
        return new Formula(out -> muller_formula_gr1(
                assumptions, assumptions.length, guarantees, guarantees.length, out));
    }

    /** Those of {@code colours} that are seen infinitely often are exactly one of the sets. */
    public static Formula muller(int[] colours, int[]... sets) {
        return new Formula(out -> muller_formula_muller(
                colours, colours.length, endToEnd(sets), sizes(sets), sets.length, out));
    }

    /** Parity on the colours below {@code count}, as HOA writes it. This is how edges get priorities. */
    public static Formula parity(Parity parity, int count) {
        return new Formula(out -> muller_formula_parity(parity.ordinal(), count, out));
    }

    /** The formula that holds where both do. */
    public Formula and(Formula other) {
        return changed(copy -> other.exclusively(address -> muller_formula_and(copy, address)));
    }

    /** The formula that holds where either does. */
    public Formula or(Formula other) {
        return changed(copy -> other.exclusively(address -> muller_formula_or(copy, address)));
    }

    /** The formula that holds on exactly the other plays. */
    public Formula negate() {
        return changed(Functions::muller_formula_negate);
    }

    private Formula changed(LongToIntFunction change) {
        Formula copy = exclusively(self -> new Formula(out -> muller_formula_clone(self, out)));
        copy.exclusively(address -> check(change.applyAsInt(address)));
        return copy;
    }

    /** The terms in postfix order. */
    public synchronized List<Term> terms() {
        return collect(out -> muller_formula_term_count(handle(), out), index -> {
            int[] kind = new int[1];
            int colour = getInt(out -> muller_formula_term(handle(), index, kind, out));
            return new Term(TermKind.values()[kind[0]], colour);
        });
    }

    /** Whether it holds on a play that repeats these steps for ever, each given by its colours. */
    public synchronized boolean accepts(int[]... steps) {
        return getBoolean(out -> muller_formula_accepts(handle(), endToEnd(steps), sizes(steps), steps.length, out));
    }

    /** The formula as {@link #parse} reads it. */
    @Override
    public synchronized String toString() {
        return getText(out -> muller_formula_text(handle(), out));
    }
}
