package dev.dovetail.internal.spark;

import static dev.dovetail.internal.interval.Rounding.INF;

import dev.dovetail.internal.checkpoint.Decoder;
import dev.dovetail.internal.checkpoint.Encoder;
import dev.dovetail.internal.checkpoint.Header;
import dev.dovetail.internal.search.Search;
import dev.dovetail.internal.search.state.WorkList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * A part of the domain, with what is known of it.
 *
 * @param state a checkpoint; empty for the whole domain, before any work
 * @param longest the subfunction with the longest list, which is the one that is shared out
 * @param share with {@code shares}, which of that list's boxes are this part's
 * @param lower a lower bound on the objective, if this part holds a minimizer
 * @param finished whether a further slice could not help
 */
record Part(byte[] state, int longest, long longestSize, int share, int shares, double lower, boolean finished)
        implements Serializable {

    static Part whole(byte[] state) {
        return new Part(state, 0, 1, 0, 1, -INF, false);
    }

    static Part of(Search search, Header header, boolean finished) {
        ByteArrayOutputStream state = new ByteArrayOutputStream();
        try {
            Encoder.write(search, header, state);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<Long> sizes = search.trees.stream()
                .flatMap(tree -> tree.lists.stream())
                .map(WorkList::size)
                .toList();
        long most = sizes.stream().reduce(0L, Math::max);
        return new Part(
                state.toByteArray(),
                sizes.indexOf(most),
                most,
                0,
                1,
                search.certificate().lower(),
                finished);
    }

    long size() {
        return longestSize / shares;
    }

    /** Takes every other box. Neighbours in a list are alike, so the halves hold nearly equal work. */
    List<Part> halves() {
        return List.of(
                new Part(state, longest, longestSize, share, 2 * shares, lower, false),
                new Part(state, longest, longestSize, share + shares, 2 * shares, lower, false));
    }

    /** Adds this part to a search that has not started. */
    void loadInto(Search search, Header header) {
        try {
            if (state.length > 0) {
                Decoder.read(
                        "a part",
                        () -> new ByteArrayInputStream(state),
                        header,
                        search,
                        longest,
                        new Decoder.Share(share, shares));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
