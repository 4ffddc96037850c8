package dev.dovetail.internal.expr;

import dev.dovetail.internal.interval.Lanes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A SHA-256 digest of what a model means, which ignores names, layout and comments. Checkpoints store it, so the digest
 * of a given model text must never change: see docs/checkpoint-format.md.
 */
public final class Fingerprint {
    private final MessageDigest digest;
    private final IdentityHashMap<Node, byte[]> known = new IdentityHashMap<>();

    private Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    public static byte[] of(Problem problem) {
        Fingerprint print = new Fingerprint();
        List<byte[]> parts = new ArrayList<>();
        for (Node.Unknown variable : problem.variables()) {
            print.known.put(variable, print.hash("variable " + print.known.size()));
        }
        for (Node.Unknown variable : problem.variables()) {
            parts.add(print.hash(variable.bounds.lower));
            parts.add(print.hash(variable.bounds.upper));
        }
        parts.add(print.hash(problem.objective()));
        if (!problem.restrictions().isEmpty()) {
            parts.add(print.restrictions(problem));
        }
        return print.hash(problem.maximize() ? "maximize" : "minimize", parts.toArray(new byte[0][]));
    }

    /** The tolerance changes the feasible points only if there is an equation, and not under rigor. */
    private byte[] restrictions(Problem problem) {
        Restrictions restrictions = problem.restrictions();
        learn(Dag.inOrder(Dag.roots(problem)));
        List<byte[]> parts = new ArrayList<>();
        boolean hasEquations = false;
        for (Constraint constraint : restrictions.constraints()) {
            parts.add(hash(constraint.isEquation() ? "equation" : "inequality", stored(constraint.body())));
            hasEquations |= constraint.isEquation();
        }
        for (int variable : restrictions.integers()) {
            parts.add(hash("integer " + variable));
        }
        if (hasEquations) {
            parts.add(hash(restrictions.isRigorous() ? "rigor" : "tolerance " + Rational.of(restrictions.tolerance())));
        }
        return hash("subject to", parts.toArray(new byte[0][]));
    }

    /** The digest of a constant. */
    static byte[] of(Node constant) {
        return new Fingerprint().hash(constant);
    }

    private byte[] hash(@Nullable Node root) {
        if (root == null) {
            return hash("none");
        }
        if (!known.containsKey(root)) {
            learn(Dag.inOrder(root));
        }
        return stored(root);
    }

    private void learn(List<Node> order) {
        for (Node node : order) {
            if (node instanceof Node.Apply apply) {
                byte[] third = apply.op.arity() == 3 ? stored(apply.c) : new byte[0];
                known.put(node, hash(apply.op.name(), stored(apply.a), stored(apply.b), third));
            } else if (node instanceof Node.Total total) {
                known.put(node, hash(total));
            } else if (!(node instanceof Node.Unknown)) {
                known.put(node, hash(node instanceof Node.Numeral numeral ? numeral.value.toString() : "pi"));
            }
        }
    }

    private byte[] hash(Node.Total total) {
        for (int c = 0; c < total.columns.size(); c++) {
            Lanes column = total.rows.columns().get(c);
            ByteBuffer ends = ByteBuffer.allocate(2 * Double.BYTES * total.rows.count());
            ends.asDoubleBuffer().put(column.lo).put(column.hi);
            known.put(total.columns.get(c), hash("column", ends.array()));
        }
        known.remove(total.body);
        return hash("total " + total.rows.count(), hash(total.body));
    }

    private byte[] stored(Node node) {
        return Objects.requireNonNull(known.get(node));
    }

    private byte[] hash(String label, byte[]... parts) {
        digest.update(label.getBytes(StandardCharsets.US_ASCII));
        for (byte[] part : parts) {
            digest.update(part);
        }
        return digest.digest();
    }
}
